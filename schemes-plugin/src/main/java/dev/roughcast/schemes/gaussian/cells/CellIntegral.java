package dev.roughcast.schemes.gaussian.cells;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.GaussRule;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;

/**
 * The mean of a stationary covariance between a point and a cell, or between two cells, as a
 * function of the lag between their centres. Thread-safe.
 *
 * <p>It is a product of Gauss rules. An axis is cut where the lag passes 0, since a rough
 * covariance has a corner there. The lags fall into shells whose widths double, and each shell
 * takes the lowest order that is as good as the higher ones on some trial lags.
 */
final class CellIntegral implements SpatialFunction {
  /**
   * The orders to choose from, by dimension. The last keeps one mean within some thousands of
   * evaluations, and the trials go one step beyond it.
   */
  private static final int[][] ORDERS = {
    {2, 3, 4, 6, 9, 14, 22, 34, 52, 80}, {2, 3, 4, 6, 9, 14, 22}, {2, 3, 4, 6, 9}
  };

  /** Shell 0 reaches one cell along each axis, and the last one has no end. */
  private static final int SHELLS = 24;

  /** The trial lags of a shell, spread evenly over it. */
  private static final int TRIALS = 24;

  private final LagEvaluator covariance;
  private final Grid grid;
  private final boolean twoCells;
  private final GaussRule[] rules = new GaussRule[SHELLS];
  private final double error;

  /** Chooses the rules that bring the error within a tolerance, where any does. */
  CellIntegral(LagEvaluator covariance, Grid grid, boolean twoCells, double tolerance) {
    this.covariance = covariance;
    this.grid = grid;
    this.twoCells = twoCells;
    int[] orders = ORDERS[grid.dimension() - 1];
    double worst = 0;
    for (int shell = 0; shell < SHELLS; shell++) {
      double gap = Double.POSITIVE_INFINITY;
      for (int step = 0; step + 1 < orders.length && gap > tolerance; step++) {
        rules[shell] = GaussRule.of(orders[step]);
        gap = gap(shell, rules[shell], GaussRule.of(orders[step + 1]));
      }
      worst = Math.max(worst, gap);
    }
    error = worst;
  }

  /** Returns the largest difference from a finer rule that the trials showed. */
  double error() {
    return error;
  }

  private double gap(int shell, GaussRule rule, GaussRule finer) {
    double gap = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      // Each trial is as far out as its number says on one axis, and anywhere nearer on the others.
      double share = (double) trial / TRIALS;
      double cells = shell == 0 ? share : Math.scalb(1 + share, shell - 1);
      double[] lag = new double[3];
      for (int axis = 0; axis < grid.dimension(); axis++) {
        double part =
            axis == trial % grid.dimension() ? 1 : 2 * Kronecker.fraction(trial, axis) - 1;
        lag[axis] = part * cells * grid.spacing(axis);
      }
      gap = Math.max(gap, Math.abs(mean(rule, lag) - mean(finer, lag)));
    }
    return gap;
  }

  @Override
  public double at(double x, double y, double z) {
    double cells =
        Math.max(
            Math.abs(x) / grid.spacing(0),
            Math.max(Math.abs(y) / grid.spacing(1), Math.abs(z) / grid.spacing(2)));
    int shell = Math.max(0, Math.min(SHELLS - 1, Math.getExponent(cells) + 1));
    return mean(rules[shell], x, y, z);
  }

  private double mean(GaussRule rule, double... lag) {
    LagEvaluator own = covariance.forAnotherThread();
    double[] xs = along(0, lag[0], rule);
    double[] ys = along(1, lag[1], rule);
    double[] zs = along(2, lag[2], rule);
    double sum = 0;
    for (int k = 0; k < zs.length; k += 2) {
      for (int j = 0; j < ys.length; j += 2) {
        double row = 0;
        for (int i = 0; i < xs.length; i += 2) {
          row += xs[i + 1] * own.at(xs[i], ys[j], zs[k]);
        }
        sum += row * ys[j + 1] * zs[k + 1];
      }
    }
    return sum;
  }

  /**
   * Returns lags and their weights in turn. The lag between two cells' points has a triangular
   * density, and that to one cell's a flat one.
   */
  private double[] along(int axis, double lag, GaussRule rule) {
    if (axis >= grid.dimension()) {
      return new double[] {0, 1};
    }
    double step = grid.spacing(axis);
    double[] cuts = twoCells ? new double[] {-1, 0, 1} : new double[] {-0.5, 0.5};
    double corner = -lag / step;
    if (Math.abs(corner) < -cuts[0]) {
      cuts = Arrays.copyOf(cuts, cuts.length + 1);
      cuts[cuts.length - 1] = corner;
      Arrays.sort(cuts);
    }
    double[] points = new double[2 * (cuts.length - 1) * rule.nodes().length];
    int at = 0;
    for (int piece = 1; piece < cuts.length; piece++) {
      double width = cuts[piece] - cuts[piece - 1];
      for (int n = 0; n < rule.nodes().length; n++) {
        double offset = cuts[piece - 1] + width * rule.nodes()[n];
        points[at++] = lag + offset * step;
        points[at++] = width * rule.weights()[n] * (twoCells ? 1 - Math.abs(offset) : 1);
      }
    }
    return points;
  }
}
