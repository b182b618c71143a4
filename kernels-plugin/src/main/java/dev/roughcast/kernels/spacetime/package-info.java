/** Covariances in space and time that are built from a covariance in space. */
package dev.roughcast.kernels.spacetime;
