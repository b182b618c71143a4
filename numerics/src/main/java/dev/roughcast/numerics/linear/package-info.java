/** Cholesky factors of covariance matrices: whole, or pivoted and of low rank. */
package dev.roughcast.numerics.linear;
