/** Volatility fields. */
package dev.roughcast.noise.volatility;
