package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.kernel.LagEvaluator;
import java.util.Arrays;

/**
 * A covariance at the lags of a grid's lattice, taken as 0 where it has become negligible.
 *
 * @param ranges per axis, in cells
 */
public record SampledCovariance(LagEvaluator function, Grid grid, double[] ranges)
    implements LatticeCovariance {
  /** A share of the variance that is lost in a transform's rounding. */
  public static final double NEGLIGIBLE = 1e-14;

  /** The search for the range starts at this many diameters of the grid. */
  private static final double FARTHEST = 100;

  /** It ends at this share of that distance, which stands for 0. */
  private static final double NEAREST = 1e-12;

  /** Its steps are of 1%, so that it does not pass over a lobe of a covariance that oscillates. */
  private static final double STEP = 1.01;

  /** Samples a covariance, which is dropped where it stays below this share of the variance. */
  public static SampledCovariance of(Covariance covariance, Grid grid, double share) {
    LagEvaluator function = new LagEvaluator(covariance, grid.dimension());
    double radius = covariance.support();
    if (covariance.radial().isPresent()) {
      radius = Math.min(radius, effectiveRange(covariance.radial().get(), grid, share));
    }
    double[] ranges = new double[3];
    for (int axis = 0; axis < grid.dimension(); axis++) {
      ranges[axis] =
          Math.floor(radius * function.metric().extent(axis) / grid.spacing(axis) * (1 + 1e-12));
    }
    return new SampledCovariance(function, grid, ranges);
  }

  /** Walks in from far beyond the grid, until the covariance matters. */
  private static double effectiveRange(Radial radial, Grid grid, double share) {
    double limit = share * Math.abs(radial.profile().applyAsDouble(0));
    double far = FARTHEST * diameter(grid, radial.metric());
    double range = Double.POSITIVE_INFINITY;
    for (double r = far;
        r > NEAREST * far && Math.abs(radial.profile().applyAsDouble(r)) <= limit;
        r /= STEP) {
      range = r;
    }
    return range;
  }

  /** Returns the longest distance between two nodes. */
  public static double diameter(Grid grid, Metric metric) {
    double[] side = new double[3];
    Arrays.setAll(side, axis -> (grid.points(axis) - 1) * grid.spacing(axis));
    double longest = 0;
    for (int signs = 0; signs < 4; signs++) {
      longest =
          Math.max(
              longest,
              metric.squaredLength(
                  side[0], signs % 2 == 0 ? side[1] : -side[1], signs < 2 ? side[2] : -side[2]));
    }
    return Math.sqrt(longest);
  }

  @Override
  public double at(int i, int j, int k) {
    return function.at(i * grid.spacing(0), j * grid.spacing(1), k * grid.spacing(2));
  }

  @Override
  public double range(int axis) {
    return ranges[axis];
  }

  @Override
  public boolean mirrored() {
    return function.mirrored();
  }
}
