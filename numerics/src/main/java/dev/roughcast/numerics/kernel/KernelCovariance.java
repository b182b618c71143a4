package dev.roughcast.numerics.kernel;

import dev.roughcast.numerics.quadrature.AdaptiveCubature;
import dev.roughcast.numerics.quadrature.GaussRule;
import dev.roughcast.numerics.quadrature.OctaveIntegral;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * C(h) = integral of g(x) g(x + h) dx, by quadrature. Not thread-safe.
 *
 * <p>The integrand is singular at 0 and at -h. For a radial kernel the weight w = |x+h|^8 / (|x|^8
 * + |x+h|^8) keeps the first and removes the second, 1 - w does the reverse, and each part is
 * integrated in polar coordinates about its own singularity. Its covariance is radial too, so it is
 * tabulated, to about 1e-7 of the variance. Any other costs an adaptive cubature per lag, which
 * aims at 1e-5.
 */
public final class KernelCovariance implements SpatialFunction {
  private static final OctaveIntegral RADIAL = new OctaveIntegral(1e-8);
  private static final double TOLERANCE = 1e-5;

  /** The evaluations allowed per lag in 1, 2 and 3 dimensions, since a search takes many lags. */
  private static final double[] EVALUATIONS = {2e4, 6e4, 2e5};

  private static final GaussRule ANGLES = GaussRule.of(16);

  private final KernelIntegrals integrals;
  private final LagEvaluator g;
  private final int dimension;
  private final double support;
  private final double effort;
  private final @Nullable RadialTable table;
  private final Map<List<Double>, Double> found = new HashMap<>();
  private final Optional<KernelCovariance> balanced;
  private double core = Double.NaN;
  private double worstError;

  /** Prepares the covariance of the kernel, ignoring any closed form. */
  public KernelCovariance(KernelIntegrals integrals) {
    this(integrals, 1);
  }

  /** The same for a few lags, each of which may take so many times the usual evaluations. */
  public KernelCovariance(KernelIntegrals integrals, double effort) {
    this.effort = effort;
    this.integrals = integrals;
    g = integrals.values();
    balanced = integrals.balanced().map(own -> new KernelCovariance(own.integrals(), effort));
    dimension = integrals.dimension();
    support = integrals.kernel().support();
    double error = 2e-7 * integrals.squaredNorm();
    table =
        g.table()
            .filter(any -> integrals.plainlyRadial())
            .map(profile -> new RadialTable(root -> radial(profile, Math.pow(root, 4)), 0, error))
            .filter(own -> !integrals.hasCeiling() || agrees(own))
            .orElse(null);
  }

  /** The fixed rule in the angle is too coarse for a formula with a ring or a jump. */
  private boolean agrees(RadialTable own) {
    boolean agrees =
        DoubleStream.of(0.3, 0.9, 1.7)
            .map(share -> share * integrals.scale())
            .allMatch(
                h ->
                    Math.abs(fromTable(own, h, 0, 0) - general(h, 0, 0))
                        <= (TOLERANCE + worstError) * integrals.squaredNorm());
    worstError = 0;
    return agrees;
  }

  /** Returns the largest estimated error of any value so far, as a share of the variance. */
  public double error() {
    return balanced
        .map(KernelCovariance::error)
        .orElseGet(() -> Math.max(worstError, integrals.error(2)));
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
    if (balanced.isPresent()) {
      double[] lag = g.metric().map(new double[] {x, y, z});
      return balanced.get().at(lag[0], lag[1], lag[2]) / g.metric().determinant();
    }
    return table != null
        ? fromTable(table, x, y, z)
        : found.computeIfAbsent(List.of(x, y, z), lag -> general(x, y, z));
  }

  /**
   * Each value in the table costs a quadrature, so it is a table of the distance's fourth root,
   * which takes a quarter of the pieces.
   */
  private double fromTable(RadialTable own, double x, double y, double z) {
    return own.atSquared(Math.sqrt(Math.sqrt(g.metric().squaredLength(x, y, z))));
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
    double variance = integrals.squaredNorm();
    double[] h = {hx, hy, hz};
    double[] low = new double[dimension];
    double[] high = new double[dimension];
    Arrays.setAll(low, axis -> Math.min(0, -h[axis]) - core());
    Arrays.setAll(high, axis -> Math.max(0, -h[axis]) + core());
    double finest = integrals.scale() / 2;
    AdaptiveCubature cubature =
        new AdaptiveCubature(
                (x, y, z) -> {
                  double own = g.at(x, y, z);
                  double product = own == 0 ? 0 : own * g.at(x + hx, y + hy, z + hz);
                  return Double.isFinite(product) ? product : 0;
                },
                (from, to) ->
                    integrals.ceiling().on(from, to)
                        * integrals.ceiling().on(moved(from, h), moved(to, h)),
                low,
                high)
            .towards(new double[3], finest)
            .towards(new double[] {-hx, -hy, -hz}, finest)
            .refine(0, TOLERANCE * variance, effort * EVALUATIONS[dimension - 1]);
    worstError = Math.max(worstError, cubature.error() / variance);
    return cubature.value();
  }

  private static double[] moved(double[] corner, double[] lag) {
    return IntStream.range(0, corner.length)
        .mapToDouble(axis -> corner[axis] + lag[axis])
        .toArray();
  }

  /** The half-width of a cube beyond which a tenth of the tolerance lies. */
  private double core() {
    if (Double.isNaN(core)) {
      double[] half = new double[dimension];
      Arrays.fill(half, integrals.scale());
      while (half[0] < 1e90 && integrals.shareOutside(half) > TOLERANCE / 10) {
        Arrays.fill(half, 2 * half[0]);
      }
      core = half[0];
    }
    return core;
  }
}
