/**
 * Gaussian fields, given by a covariance or by a sparse precision matrix, and the checks that a
 * function is a covariance.
 */
package dev.roughcast.models.gaussian;
