package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.linear.CholeskyFactor;

/**
 * The data as they are simulated from a grid's nodes.
 *
 * @param regressions each datum's regression on some nodes
 * @param residuals the factor of the residuals' covariance, for the data that lie between nodes
 * @param kriging the kriging of data that are so simulated
 */
record SimulatedData(
    NodeRegressions.Regression[] regressions, CholeskyFactor residuals, Kriging kriging) {}
