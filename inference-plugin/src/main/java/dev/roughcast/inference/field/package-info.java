/** Measures of a field's values, and the fit of a covariance. */
package dev.roughcast.inference.field;
