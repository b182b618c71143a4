/**
 * Dense linear algebra for covariance matrices. Start at {@link
 * dev.roughcast.numerics.linear.CholeskyFactor}, which solves with a matrix and draws from it.
 */
package dev.roughcast.numerics.linear;
