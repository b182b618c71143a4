package dev.roughcast.inference.patternfit;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.fourier.LagSums;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Standard errors of a trend that allow for clustering (Waagepetersen, Biometrics 63, 2007). With z
 * the terms and g the pair correlation, clusters add to the variance of the Poisson score the
 * integral over all pairs of places of z(u) z(v)' lambda(u) lambda(v) (g(u - v) - 1). It is summed
 * by lag, with the FFT.
 *
 * @param errors the intercept's, and then each term's
 * @param change the largest share by which one moved at the last refinement of the cells
 */
record ClusteredErrors(double[] errors, double change) {
  /** The first sum has 64 x 64 cells, each later one four times as many, and the last 512 x 512. */
  private static final int FEWEST_CELLS = 1 << 12;

  private static final int MOST_CELLS = 1 << 18;

  /** The fitted clusters are far less certain than this share. */
  private static final double SETTLED = 0.01;

  /**
   * The rings of lags start this far inside a cluster, and each is wider than the last by this
   * share.
   */
  private static final double RING = 0.02;

  static ClusteredErrors of(
      FittedTrend trend, MinimumContrast clusters, Window window, Context context) {
    double[] coarse = on(WindowCells.even(window, FEWEST_CELLS), trend, clusters, context);
    for (int count = 4 * FEWEST_CELLS; ; count *= 4) {
      double[] fine = on(WindowCells.even(window, count), trend, clusters, context);
      double change = 0;
      for (int k = 0; k < fine.length; k++) {
        change = Math.max(change, Math.abs(coarse[k] / fine[k] - 1));
      }
      if (change < SETTLED || count >= MOST_CELLS) {
        return new ClusteredErrors(fine, change);
      }
      coarse = fine;
    }
  }

  private static double[] on(
      WindowCells cells, FittedTrend trend, MinimumContrast clusters, Context context) {
    double[] areas = cells.areas();
    double[][] terms = trend.trend().at(cells);
    double[] logarithms = Trend.sumAt(trend.fit().coefficients(), terms, areas.length);
    double[][] masses = trend.fit().basis().at(terms, areas.length);
    for (double[] own : masses) {
      Arrays.setAll(own, n -> areas[n] > 0 ? own[n] * areas[n] * Math.exp(logarithms[n]) : 0);
    }
    Grid grid = cells.grid();
    double[][] weights = weights(grid, clusters);
    LagSums sums = new LagSums(grid, Double.POSITIVE_INFINITY, context);
    RealMatrix excess = MatrixUtils.createRealMatrix(masses.length, masses.length);
    for (int k = 0; k < masses.length; k++) {
      for (int l = 0; l <= k; l++) {
        double[] u = masses[k];
        double[] v = masses[l];
        double[] total = {weights[0][0] * Vectors.dot(u, v)};
        sums.visit(
            n -> u[n],
            n -> v[n],
            (i, j, unused, mixed, second) -> total[0] += weights[j][Math.abs(i)] * mixed);
        excess.setEntry(k, l, total[0]);
        excess.setEntry(l, k, total[0]);
      }
    }
    return trend.fit().errorsWithExcess(excess);
  }

  /**
   * Returns the mean of g - 1 between two cells, by their lag in rows and columns. The lags of a
   * quadrant are taken ring by ring and shared among the four nearest, so that a cluster far
   * smaller than a cell keeps its whole weight.
   */
  private static double[][] weights(Grid grid, MinimumContrast clusters) {
    double[][] weights = new double[grid.points(1) + 1][grid.points(0) + 1];
    double step = Math.min(grid.spacing(0), grid.spacing(1)) / 2;
    double reach = Math.hypot(grid.points(0) * grid.spacing(0), grid.points(1) * grid.spacing(1));
    double inner = 0;
    while (inner < reach) {
      double width = Math.min(step, RING * Math.max(inner, clusters.size()));
      double r = inner + width / 2;
      inner += width;
      double ring =
          2
              * Math.PI
              * r
              * width
              * clusters.model().excess(r, clusters.strength(), clusters.size());
      // Only these angles lead to a lag that the window has, which matters if it is long and thin.
      double from = Math.acos(Math.min(1, grid.points(0) * grid.spacing(0) / r));
      double arc = Math.asin(Math.min(1, grid.points(1) * grid.spacing(1) / r)) - from;
      int angles = (int) Math.ceil(arc * Math.max(r / step, 1 / RING));
      for (int n = 0; ring != 0 && n < angles; n++) {
        double angle = from + arc * (n + 0.5) / angles;
        share(
            weights,
            r * Math.cos(angle) / grid.spacing(0),
            r * Math.sin(angle) / grid.spacing(1),
            ring * arc / (2 * Math.PI * angles * grid.cellVolume()));
      }
    }
    return weights;
  }

  /** A lag on an axis has the same share again from the quadrant beyond that axis. */
  private static void share(double[][] weights, double x, double y, double amount) {
    for (int j = (int) y; j <= Math.min((int) y + 1, weights.length - 1); j++) {
      for (int i = (int) x; i <= Math.min((int) x + 1, weights[j].length - 1); i++) {
        weights[j][i] +=
            amount
                * (1 - Math.abs(x - i))
                * (1 - Math.abs(y - j))
                * (i == 0 ? 2 : 1)
                * (j == 0 ? 2 : 1);
      }
    }
  }
}
