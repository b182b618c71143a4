/**
 * Schemes that draw a moving average by weighting cells or jumps of its noise: {@code hybrid},
 * {@code riemann}, {@code step}, {@code haar}, {@code shotnoise} and {@code adaptive}. The other
 * packages here are the parts that they share.
 */
package dev.roughcast.schemes.movingaverage;
