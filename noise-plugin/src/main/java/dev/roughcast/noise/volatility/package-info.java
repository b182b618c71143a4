/** Volatility fields: the factor sigma by which the noise is multiplied at each place. */
package dev.roughcast.noise.volatility;
