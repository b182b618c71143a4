package dev.roughcast.schemes.movingaverage.stencilsearch;

import dev.roughcast.schemes.movingaverage.covariance.StencilCovariance;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import dev.roughcast.schemes.movingaverage.stencil.StencilRule;

/**
 * A stencil and how well it does, for unit noise and sigma = 1. Errors are shares of the model's
 * variance.
 *
 * @param rule what made the stencil
 * @param stencil the weights
 * @param covariance its exact covariance
 * @param error the largest gap to the model's covariance
 * @param lost the variance beyond the cut-off
 * @param cellError the error that is known not to be due to the cut-off
 */
record MeasuredStencil(
    StencilRule rule,
    Stencil stencil,
    StencilCovariance covariance,
    double error,
    double lost,
    double cellError) {
  /** Returns whether a longer reach would help less than better weights. */
  boolean limitedByCells() {
    // By Cauchy-Schwarz, the cut-off moves a covariance by at most 2 sqrt(lost).
    return cellError > error / 2 || 2 * Math.sqrt(lost) < error / 2;
  }
}
