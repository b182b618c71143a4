/** The empirical variogram, and the fit of a covariance to it by weighted least squares. */
package dev.roughcast.inference.variogram;
