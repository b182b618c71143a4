package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.quadrature.BoxSurface;
import dev.roughcast.numerics.quadrature.GaussRule;
import dev.roughcast.numerics.quadrature.OctaveIntegral;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * C(h) = integral of g(x) g(x + h) dx, by quadrature. Not thread-safe.
 *
 * <p>The integrand is singular at 0 and at -h. The weight w = |x+h|^8 / (|x|^8 + |x+h|^8) keeps the
 * first and removes the second, 1 - w does the reverse, and each part is integrated in polar
 * coordinates about its own singularity. A radial kernel's covariance is radial too, so it is
 * tabulated, to about 1e-7 of the variance. Any other costs a full quadrature per lag, good to
 * about 1e-5.
 */
public final class KernelCovariance implements SpatialFunction {
  private static final OctaveIntegral RADIAL = new OctaveIntegral(1e-8);
  private static final OctaveIntegral GENERAL = new OctaveIntegral(1e-6);
  private static final GaussRule ANGLES = GaussRule.of(16);

  private final KernelIntegrals integrals;
  private final LagEvaluator g;
  private final int dimension;
  private final double support;
  private final @Nullable RadialTable table;

  /** Prepares the covariance of the kernel, ignoring any closed form. */
  public KernelCovariance(KernelIntegrals integrals) {
    this.integrals = integrals;
    g = integrals.values();
    dimension = integrals.dimension();
    support = integrals.kernel().support();
    double error = 2e-7 * integrals.squaredNorm();
    table = g.table().map(t -> new RadialTable(h -> radial(t, h), 0, error)).orElse(null);
  }

  /** Returns a kernel's covariance in a form that is quick at any lag. */
  public static Covariance quick(KernelIntegrals integrals) {
    return integrals
        .kernel()
        .covariance()
        .orElseGet(
            () -> {
              KernelCovariance own = new KernelCovariance(integrals);
              return lag ->
                  own.at(lag[0], lag.length > 1 ? lag[1] : 0, lag.length > 2 ? lag[2] : 0);
            });
  }

  /** Returns whether values come from a table, and so are cheap enough to take at every lag. */
  public boolean tabulated() {
    return table != null;
  }

  @Override
  public double at(double x, double y, double z) {
    if (x == 0 && y == 0 && z == 0) {
      return integrals.squaredNorm();
    }
    return table != null ? table.atSquared(g.metric().squaredLength(x, y, z)) : general(x, y, z);
  }

  private double radial(RadialTable profile, double h) {
    if (h >= 2 * support) {
      return 0;
    }
    DoubleUnaryOperator shell =
        r -> {
          double value = profile.atSquared(r * r);
          return value == 0 ? 0 : value * sphere(profile, r, h);
        };
    return 2 * RADIAL.whole(shell, h, support) / g.metric().determinant();
  }

  /** The integral of w g(x + h) over the sphere |x| = r. */
  private double sphere(RadialTable profile, double r, double h) {
    if (dimension == 1) {
      return weighted(profile, r * r, (r + h) * (r + h))
          + weighted(profile, r * r, (r - h) * (r - h));
    }
    // The angle is measured from -h, and ends where x + h leaves the support.
    double cosine = (r * r + h * h - support * support) / (2 * r * h);
    double end = cosine <= -1 ? Math.PI : Math.acos(Math.min(1, cosine));
    double sum = 0;
    for (int i = 0; i < 2 * ANGLES.nodes().length; i++) {
      double angle = end * (i % 2 + ANGLES.nodes()[i / 2]) / 2;
      double cos = end == Math.PI ? FullCircle.COSINES[i] : Math.cos(angle);
      double measure = dimension == 2 ? 2 * r : 2 * Math.PI * r * r * Math.sqrt(1 - cos * cos);
      double other = (r - h) * (r - h) + 2 * r * h * (1 - cos);
      sum += ANGLES.weights()[i / 2] * measure * weighted(profile, r * r, other);
    }
    return sum * end / 2;
  }

  private static final class FullCircle {
    static final double[] COSINES =
        IntStream.range(0, 2 * ANGLES.nodes().length)
            .mapToDouble(i -> Math.cos(Math.PI * (i % 2 + ANGLES.nodes()[i / 2]) / 2))
            .toArray();
  }

  private static double weighted(RadialTable profile, double own, double other) {
    return other == 0 ? 0 : weight(own, other) * profile.atSquared(other);
  }

  private static double weight(double ownSquared, double otherSquared) {
    double ratio = ownSquared / otherSquared;
    ratio *= ratio;
    return 1 / (1 + ratio * ratio);
  }

  private double general(double hx, double hy, double hz) {
    double length = Math.sqrt(hx * hx + hy * hy + hz * hz);
    double[] half = new double[dimension];
    Arrays.fill(half, length);
    SpatialFunction both =
        (x, y, z) -> {
          double value = g.at(x, y, z);
          double own = x * x + y * y + z * z;
          return value == 0
              ? 0
              : value
                  * (partner(own, x + hx, y + hy, z + hz) + partner(own, x - hx, y - hy, z - hz));
        };
    BoxSurface surface = new BoxSurface(half, Metric.EUCLIDEAN, dimension == 3 ? 7 : 16, true);
    return GENERAL.whole(surface.shell(both), 1, support / length);
  }

  private double partner(double own, double x, double y, double z) {
    double other = x * x + y * y + z * z;
    return other == 0 ? 0 : weight(own, other) * g.at(x, y, z);
  }
}
