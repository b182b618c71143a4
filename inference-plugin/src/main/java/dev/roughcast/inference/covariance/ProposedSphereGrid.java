package dev.roughcast.inference.covariance;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.geometry.Places;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** A grid of longitudes and latitudes over the data, with a round step that divides the circle. */
final class ProposedSphereGrid {
  /** The steps in degrees, from the coarsest. Each divides 90, so a grid can reach the poles. */
  private static final double[] ROUND_STEPS = {5, 2.5, 2, 1};

  /**
   * The usual steps along the longer side, and the most for a short correlation. They are fewer
   * than in the plane, since an exact field's work grows with the fourth power of their number.
   */
  private static final int USUAL_STEPS = 80;

  private static final int MOST_STEPS = 360;

  /** Data that span more degrees of longitude than this get the whole circle. */
  private static final double ALL_ROUND = 330;

  /** A place this share of a step beyond a node lies on it, but for rounding. */
  private static final double ROUNDING = 1e-9;

  private ProposedSphereGrid() {}

  /** Returns a grid whose step is at most so many degrees, unless that makes it too large. */
  static Grid suited(Places data, double finest) {
    double side = Math.max(data.extent(0), data.extent(1));
    return rounded(data, Math.max(side / MOST_STEPS, Math.min(side / USUAL_STEPS, finest)));
  }

  /** Returns the grid with the longest round step that is at most some degrees. */
  static Grid rounded(Places data, double longest) {
    for (double divisor = 1; ; divisor *= 10) {
      for (double round : ROUND_STEPS) {
        if (round / divisor <= longest) {
          return spaced(data, new double[] {round / divisor, round / divisor});
        }
      }
    }
  }

  /** Returns the grid that covers the data with nodes at multiples of a step for each axis. */
  static Grid spaced(Places data, double[] steps) {
    double[] min = new double[2];
    double[] counts = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      DoubleSummaryStatistics range = Arrays.stream(data.axis(axis)).summaryStatistics();
      double limit = Math.floor((axis == 0 ? 360 : 90) / steps[axis] + ROUNDING);
      double first = Math.max(-limit, Math.floor(range.getMin() / steps[axis] + ROUNDING));
      double last = Math.min(limit, Math.ceil(range.getMax() / steps[axis] - ROUNDING));
      min[axis] = BigDecimal.valueOf(steps[axis]).multiply(BigDecimal.valueOf(first)).doubleValue();
      counts[axis] = last - first + 1;
    }
    if (data.extent(0) > ALL_ROUND) {
      min[0] = min[0] < -90 ? -180 : 0;
      counts[0] = Math.ceil(360 / steps[0] - ROUNDING);
    }
    ProposedGrid.requireSensible(counts[0] * counts[1]);
    return Grid.spaced(min, steps, new int[] {(int) counts[0], (int) counts[1]});
  }
}
