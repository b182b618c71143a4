/** The fit of a volatility that is a fixed map, for data whose variance changes with the place. */
package dev.roughcast.inference.volatility;
