/**
 * Draws a Gaussian Markov field from its precision matrix: by a sine or Hartley transform for the
 * scheme {@code circulant}, and by a sparse factor for {@code cholesky}.
 */
package dev.roughcast.schemes.gaussian.markov;
