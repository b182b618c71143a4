/** The scheme {@code cholesky}: a field at any places, from a factor of its covariance matrix. */
package dev.roughcast.schemes.gaussian.cholesky;
