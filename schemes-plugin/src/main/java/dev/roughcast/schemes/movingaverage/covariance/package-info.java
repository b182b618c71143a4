/**
 * The covariance of a kernel, that of the stencil that stands for it, and the covariance of the
 * field's squares under a volatility that is itself a moving average.
 */
package dev.roughcast.schemes.movingaverage.covariance;
