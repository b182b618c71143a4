/**
 * Quick evaluation of kernels and covariances, and integrals of a kernel that has no closed form.
 */
package dev.roughcast.numerics.kernel;
