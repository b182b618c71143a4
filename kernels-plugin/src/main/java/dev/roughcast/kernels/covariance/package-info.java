/** Covariance functions of stationary fields. */
package dev.roughcast.kernels.covariance;
