package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.numerics.quadrature.BoxSurface;
import dev.roughcast.numerics.quadrature.Ceiling;
import dev.roughcast.numerics.quadrature.OctaveIntegral;
import dev.roughcast.numerics.quadrature.Rays;
import dev.roughcast.numerics.quadrature.SpaceIntegral;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The integrals of a kernel's powers, over all space and outside a box. Those of a radial kernel
 * are integrals along a line, unless it has a ring so thin that they miss it. Not thread-safe.
 */
public final class KernelIntegrals {
  private static final OctaveIntegral FINE = new OctaveIntegral(1e-12);

  /** Two quadratures of one integral that are this close have both found all of it. */
  private static final double AGREED = 1e-6;

  /** The order that stands for g itself, with its sign. */
  private static final double SIGNED = 0;

  private final Kernel kernel;
  private final Map<Double, SpaceIntegral> general = new HashMap<>();
  private final Map<Double, OptionalDouble> radial = new HashMap<>();
  private final int dimension;
  private final LagEvaluator g;
  private final Optional<Balanced> balanced;
  private double squaredNorm = Double.NaN;
  private @Nullable KernelCovariance covariance;

  /** Prepares the integrals of a kernel in this dimension. */
  public KernelIntegrals(Kernel kernel, int dimension) {
    this.kernel = kernel;
    this.dimension = dimension;
    balanced =
        BalancedKernel.of(kernel, dimension)
            .map(own -> new Balanced(own, new KernelIntegrals(own, dimension)));
    g =
        new LagEvaluator(
            kernel, dimension, balanced.map(own -> own.kernel.metric()).orElse(Metric.EUCLIDEAN));
  }

  /** A kernel through time in the units in which it is integrated. */
  record Balanced(BalancedKernel kernel, KernelIntegrals integrals) {}

  Optional<Balanced> balanced() {
    return balanced;
  }

  /** Returns the kernel. */
  public Kernel kernel() {
    return kernel;
  }

  /** Returns the dimension. */
  public int dimension() {
    return dimension;
  }

  /** Returns the quick form of the kernel. */
  public LagEvaluator values() {
    return g;
  }

  /**
   * Returns the integral of g^2, by the kernel's closed form if it has one.
   *
   * @throws InputException if it is not a positive number that leaves room to compute with
   */
  public double squaredNorm() {
    if (Double.isNaN(squaredNorm)) {
      SquareIntegrability.requireExponents(kernel, dimension);
      double value =
          kernel
              .covariance()
              .map(known -> known.value(new double[dimension]))
              .orElseGet(this::squaredNormByQuadrature);
      SquareIntegrability.requireNorm(value, dimension);
      squaredNorm = value;
    }
    return squaredNorm;
  }

  /** Returns the integral of g^2 without the closed form; infinity if it diverges. */
  public double squaredNormByQuadrature() {
    return whole(2);
  }

  /** Returns the integral of |g|^order; infinity if it diverges. */
  public double power(double order) {
    return whole(order);
  }

  /** Returns the integral of g. */
  public double integral() {
    return whole(SIGNED);
  }

  /** Returns the estimated relative error of the integral of |g|^order. */
  public double error(double order) {
    if (balanced.isPresent()) {
      return balanced.get().integrals.error(order);
    }
    return (order == 2 && kernel.covariance().isPresent()) || alongRadius(order).isPresent()
        ? 0
        : general(order).relativeError();
  }

  /** Returns about this many lags on three axes, spread as |g|^order is. */
  public List<double[]> scatter(double order, int count) {
    return balanced
        .map(own -> own.integrals.scatter(order, count).stream().map(own.kernel::original).toList())
        .orElseGet(() -> general(order).scatter(count));
  }

  /** Returns a length about which most of the integral of g^2 lies. */
  double scale() {
    return general(2).scale();
  }

  /** Returns whether the kernel is radial, with no ring too thin for a rule along the radius. */
  boolean plainlyRadial() {
    return alongRadius(2).isPresent();
  }

  /** Returns an upper limit on |g| over a box of lags. */
  public Ceiling ceiling() {
    return (low, high) -> Ceiling.size(kernel.limits(low, high));
  }

  /** Returns whether the kernel gives limits, as a formula does, whose shape may be anything. */
  public boolean hasCeiling() {
    double[] lag = new double[dimension];
    Arrays.fill(lag, 0.7); // any lag away from a singularity would do
    return ceiling().on(lag, lag) != Double.POSITIVE_INFINITY;
  }

  private static double raised(double value, double order) {
    if (order == SIGNED) {
      return value;
    }
    return order == 2 ? value * value : Math.pow(Math.abs(value), order);
  }

  private SpaceIntegral general(double order) {
    return general.computeIfAbsent(
        order,
        any ->
            new SpaceIntegral(
                (x, y, z) -> raised(g.at(x, y, z), order),
                (low, high) -> raised(ceiling().on(low, high), order),
                dimension,
                kernel.support()
                    * IntStream.range(0, dimension)
                        .mapToDouble(g.metric()::extent)
                        .max()
                        .orElseThrow()));
  }

  private double whole(double order) {
    if (balanced.isPresent()) {
      return balanced.get().kernel.volume() * balanced.get().integrals.whole(order);
    }
    return alongRadius(order).orElseGet(() -> overSpace(order));
  }

  private double overSpace(double order) {
    SpaceIntegral integral = general(order);
    if (Double.isInfinite(kernel.support())
        || integral.relativeError() < AGREED
        || g.table().isPresent()) {
      return integral.value();
    }
    // The jump at a round support is slow to resolve in boxes, and rays end exactly on it.
    double[] unit = new double[dimension];
    Arrays.fill(unit, 1);
    double rays =
        new Rays(new BoxSurface(unit, Metric.EUCLIDEAN, 10, true), Metric.EUCLIDEAN)
            .whole((x, y, z) -> raised(g.at(x, y, z), order), kernel.support());
    return Math.abs(rays / integral.value() - 1) < integral.relativeError() / 2
        ? rays
        : integral.value();
  }

  private OptionalDouble alongRadius(double order) {
    return radial.computeIfAbsent(
        order,
        any -> {
          if (g.table().isEmpty()) {
            return OptionalDouble.empty();
          }
          RadialTable profile = g.table().get();
          DoubleUnaryOperator shell = r -> raised(profile.atSquared(r * r), order) * sphere(r);
          double value = FINE.whole(shell, 1, kernel.support());
          return hasCeiling() && missesRing(shell, order, value)
              ? OptionalDouble.empty()
              : OptionalDouble.of(value / g.metric().determinant());
        });
  }

  /** Returns the surface of the sphere of a radius: two points, a circle or a sphere. */
  private double sphere(double r) {
    return switch (dimension) {
      case 1 -> 2;
      case 2 -> 2 * Math.PI * r;
      default -> 4 * Math.PI * r * r;
    };
  }

  /** Returns whether an adaptive rule, which the kernel's limits guide, finds another integral. */
  private boolean missesRing(DoubleUnaryOperator shell, double order, double value) {
    double unit = Math.sqrt(g.metric().squaredLength(1, 0, 0));
    SpaceIntegral check =
        new SpaceIntegral(
            (r, y, z) -> r > 0 ? shell.applyAsDouble(r) : 0,
            (low, high) ->
                high[0] <= 0
                    ? 0
                    : sphere(high[0])
                        * raised(
                            ceiling()
                                .on(
                                    Arrays.copyOf(
                                        new double[] {Math.max(0, low[0]) / unit}, dimension),
                                    Arrays.copyOf(new double[] {high[0] / unit}, dimension)),
                            order),
            1,
            kernel.support());
    return Math.abs(value / check.value() - 1) > AGREED + check.relativeError();
  }

  /** Returns the share of the integral of g^2 that lies outside a box with these half-widths. */
  public double shareOutside(double[] half) {
    return Math.min(1, outside(half, 2) / squaredNorm());
  }

  /** Returns the integral of |g|^order outside such a box. */
  public double powerOutside(double[] half, double order) {
    return outside(half, order);
  }

  /**
   * Returns the half-widths of about the least box outside which a share of the integral of
   * |g|^order lies. It has the proportions of the kernel's metric, or if there is none, each axis
   * is shortened as far as that costs little.
   */
  public double[] box(double order, double share) {
    double limit = share * (order == 2 ? squaredNorm() : whole(order));
    double high = Double.isFinite(kernel.support()) ? kernel.support() : 1;
    DoubleFunction<double[]> ball =
        radius ->
            IntStream.range(0, dimension)
                .mapToDouble(axis -> radius * g.metric().extent(axis))
                .toArray();
    if (g.table().isPresent()) {
      return ball.apply(least(high, radius -> outside(ball.apply(radius), order) <= limit));
    }
    double[] half =
        ball.apply(least(high, radius -> outside(ball.apply(radius), order) <= limit / 2));
    for (int axis = 0; axis < dimension; axis++) {
      int own = axis;
      double allowed = limit / 2 * (1 + (axis + 1.0) / dimension);
      half[axis] =
          least(
              half[axis],
              length -> {
                double[] shorter = half.clone();
                shorter[own] = length;
                return outside(shorter, order) <= allowed;
              });
    }
    return half;
  }

  /** Returns the least length that is enough, to about 1%. */
  private static double least(double start, DoublePredicate enough) {
    double high = start;
    while (high < 1e90 && !enough.test(high)) {
      high *= 4;
    }
    double low = high / 4;
    for (; low > 1e-90 && enough.test(low); low /= 4) {
      high = low;
    }
    for (int step = 0; step < 7; step++) {
      double middle = Math.sqrt(low * high);
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** Returns the integral of g outside such a box. */
  public double integralOutside(double[] half) {
    return outside(half, SIGNED);
  }

  private double outside(double[] half, double order) {
    if (balanced.isPresent()) {
      return balanced.get().kernel.volume()
          * balanced.get().integrals.outside(g.metric().map(half), order);
    }
    if (Arrays.stream(half).anyMatch(length -> length == 0)) {
      return whole(order);
    }
    if (g.table().isEmpty() || (hasCeiling() && alongRadius(order).isEmpty())) {
      return general(order).outside(half);
    }
    RadialTable profile = g.table().get();
    return new Rays(new BoxSurface(half, g.metric(), dimension == 3 ? 10 : 16), g.metric())
        .outsideRadial(r -> raised(profile.atSquared(r * r), order), kernel.support());
  }

  /** Returns the kernel's covariance by quadrature, which keeps the values that it has found. */
  public KernelCovariance covariance() {
    if (covariance == null) {
      covariance = new KernelCovariance(this);
    }
    return covariance;
  }
}
