/** Functions of a lag: kernels and covariances. */
package dev.roughcast.api.kernel;
