/**
 * Covariance functions: the usual stationary families, those that change with the place, and their
 * sums and products.
 */
package dev.roughcast.kernels.covariance;
