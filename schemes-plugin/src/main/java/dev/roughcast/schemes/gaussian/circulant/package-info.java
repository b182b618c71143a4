/**
 * The scheme {@code circulant}: a stationary field on a grid, drawn in the frequency domain from a
 * circulant embedding.
 */
package dev.roughcast.schemes.gaussian.circulant;
