package dev.roughcast.numerics.vecchia;

/**
 * A value as a weighted sum of earlier ones, plus an independent rest. Do not change the arrays.
 *
 * @param parents the positions of the earlier values
 * @param variance that of the rest. Rounding can take it a little below 0, and an invalid
 *     covariance far below
 */
public record Regression(int[] parents, double[] weights, double variance) {}
