/**
 * Gaussian fields whose covariance is a sum of products of one in space and one in time.
 * Independent maps from any scheme in space are combined by a factor in time.
 */
package dev.roughcast.schemes.gaussian.separable;
