/**
 * The covariance of a moving average whose volatility is a fixed function of the place, in a form
 * that is quick enough for kriging, and the error of that form.
 */
package dev.roughcast.numerics.modulated;
