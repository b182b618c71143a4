package dev.roughcast.schemes.movingaverage.levels;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A kernel beyond a radius, and within it a cubic in the squared distance that joins it smoothly
 * there. This is the softening of multilevel summation (Skeel, Tezcan and Hardy, J. Comput. Chem.
 * 23, 2002).
 *
 * <p>A kernel that is not radial has such a cubic along each ray. Towards the centre those are
 * blended into their mean, which has no direction.
 */
final class SmoothedKernel implements SpatialFunction {
  /**
   * The cubic passes through four values this far apart in (r / radius)^2. It is then close to
   * Taylor's, and needs no derivative.
   */
  private static final double STEP = 0.01;

  private final SpatialFunction g;
  private final Metric metric;
  private final double radius;
  private final boolean radial;
  private final double[] mean = new double[4];

  SmoothedKernel(SpatialFunction g, Metric metric, boolean radial, int dimension, double radius) {
    this.g = g;
    this.metric = metric;
    this.radius = radius;
    this.radial = radial;
    Offsets around =
        new Offsets(IntStream.range(0, 3).map(axis -> axis < dimension ? 1 : 0).toArray());
    List<int[]> rays =
        IntStream.range(0, around.count())
            .filter(n -> 2 * n + 1 != around.count())
            .mapToObj(around::offset)
            .limit(radial ? 1 : around.count())
            .toList();
    for (int[] ray : rays) {
      double[] own = differences(ray[0], ray[1], ray[2]);
      Arrays.setAll(mean, order -> mean[order] + own[order] / rays.size());
    }
  }

  /**
   * Returns the forward differences of the kernel along the ray through a lag, from the radius
   * outwards.
   */
  private double[] differences(double x, double y, double z) {
    double[] values = new double[4];
    double squared = metric.squaredLength(x, y, z);
    for (int n = 0; n < values.length; n++) {
      double stretch = radius * Math.sqrt((1 + n * STEP) / squared);
      values[n] = g.at(stretch * x, stretch * y, stretch * z);
    }
    for (int order = 1; order < values.length; order++) {
      for (int n = values.length - 1; n >= order; n--) {
        values[n] -= values[n - 1];
      }
    }
    return values;
  }

  /** Newton's forward formula. */
  private static double cubic(double[] differences, double u) {
    double t = (u - 1) / STEP;
    return differences[0]
        + t * (differences[1] + (t - 1) / 2 * (differences[2] + (t - 2) / 3 * differences[3]));
  }

  @Override
  public double at(double x, double y, double z) {
    double u = metric.squaredLength(x, y, z) / (radius * radius);
    if (u >= 1) {
      return g.at(x, y, z);
    }
    if (radial || u == 0) {
      return cubic(mean, u);
    }
    double inner = (1 - u) * (1 - u) * (1 - u) * (1 - u);
    return inner * cubic(mean, u) + (1 - inner) * cubic(differences(x, y, z), u);
  }
}
