package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.schemes.gaussian.cells.CellCovariance;
import dev.roughcast.schemes.gaussian.cells.CellPoints;
import java.util.Arrays;
import java.util.Optional;

/**
 * What is kriged: the values at a domain's places, or the means over a grid's cells.
 *
 * @param cells the covariances of the cells, if their means are wanted
 * @param terms each of the drift's formulas at each place, or its mean over each cell
 */
public record KrigingTargets(Domain domain, Optional<CellCovariance> cells, double[][] terms) {
  /** Evaluates a drift for the targets. */
  public static KrigingTargets of(Domain domain, Optional<CellCovariance> cells, Drift drift) {
    return new KrigingTargets(
        domain,
        cells,
        cells
            .map(own -> new CellPoints(own.grid(), CellPoints.USUAL_ORDER).means(drift::on))
            .orElseGet(() -> drift.on(domain)));
  }

  int size() {
    return (int) domain.size();
  }

  /** Returns the drift's terms at one target. */
  double[] driftAt(int target) {
    double[] own = new double[terms.length];
    Arrays.setAll(own, term -> terms[term][target]);
    return own;
  }

  /** Adds a multiple of a surface's estimated mean to each target's value. */
  void addTrend(Kriging.Surface surface, double factor, double[] values) {
    Arrays.setAll(values, i -> values[i] + factor * surface.mean());
    for (int term = 0; term < terms.length; term++) {
      Vectors.addScaled(values, terms[term], factor * surface.slopes()[term], values.length);
    }
  }
}
