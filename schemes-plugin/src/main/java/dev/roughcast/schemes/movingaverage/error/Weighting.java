package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.api.plan.Moment;
import dev.roughcast.schemes.movingaverage.modulation.CellRule;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;

/** A scheme's cells and weights, as a pair of places sees them. Places have three coordinates. */
public interface Weighting {
  /** What a cell adds to an integral, per unit volume. */
  @FunctionalInterface
  interface Integrand {
    /**
     * Returns it.
     *
     * @param lags the cell, as lags from the first place
     * @param rule how to integrate on it
     * @param product what the cell's noise adds to the pair's covariance: the product of their
     *     weights
     * @param variance the noise's variance on it, as the model has it and as it is drawn
     */
    double of(NoiseCell lags, CellRule rule, double product, Moment variance);
  }

  /** Returns the pair's covariance for a unit noise that is not modulated. */
  double unitCovariance(double[] a, double[] b);

  /**
   * Integrates a term over the cells that either place uses, and some way beyond; unless {@code
   * whole}, a sample may stand for the far ones.
   */
  double integrate(double[] a, double[] b, boolean whole, Integrand term);
}
