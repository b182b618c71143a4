/**
 * Vecchia's approximation: a Gaussian vector as a sequence of regressions on a few earlier values,
 * and kriging from many data by it.
 */
package dev.roughcast.numerics.vecchia;
