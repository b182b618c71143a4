/**
 * Cross-covariances: the covariances among several variables, and the checks that they are valid.
 */
package dev.roughcast.kernels.cross;
