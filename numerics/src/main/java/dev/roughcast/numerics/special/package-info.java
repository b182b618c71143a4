/**
 * Special functions: the Bessel function K with the Matern correlation, and a quick exponential.
 */
package dev.roughcast.numerics.special;
