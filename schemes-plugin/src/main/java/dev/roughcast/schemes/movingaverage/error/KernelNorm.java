package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.kernel.LocalKernel;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.numerics.quadrature.Ceiling;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.support.plan.Lazy;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The L^s norm in which a kernel is measured against a noise, and whether the two are integrable
 * together (Rajput and Rosinski, Probab. Theory Relat. Fields 82, 1989). Not thread-safe.
 */
public final class KernelNorm {
  /**
   * A kernel's table can dip below 0 where the kernel ends, so a value down to this is not
   * negative.
   */
  public static final double LEAST_NON_NEGATIVE = -1e-280;

  /** A kernel's width leaves out this share of |g|^s. */
  private static final double BEYOND_WIDTH = 0.25;

  /**
   * A kernel that changes with the place has no one width, so its support is taken to be this many.
   */
  private static final double SUPPORT_WIDTHS = 4;

  private final Kernel kernel;
  private final int dimension;
  private final KernelIntegrals integrals;
  private final double order;
  private final double total;
  private final Lazy<double[]> width = new Lazy<>();
  private final RadialTable power = new RadialTable(r -> Math.pow(r, order()), 1e-9, 0);

  /**
   * Picks s: the noise's index if it has no variance, 1 for finitely many jumps, and otherwise 2;
   * or less if the kernel is too singular for that.
   *
   * @throws InputException if the moving average does not exist
   */
  public KernelNorm(Kernel kernel, RandomMeasure noise, int dimension) {
    this.kernel = kernel;
    this.dimension = dimension;
    integrals = new KernelIntegrals(kernel, dimension);
    double usual =
        Math.min(
            noise.momentIndex(),
            noise.jumps().isPresent()
                    && kernel.tailExponent().orElse(Double.NEGATIVE_INFINITY) < -dimension
                ? 1
                : 2);
    if (local()) {
      if (!Double.isFinite(kernel.support())) {
        throw new InputException(
            "a kernel that changes with the place must declare a finite support");
      }
      order = usual;
      total = Double.NaN;
      return;
    }
    if (noise.gaussian()) {
      order = 2;
      total = integrals.squaredNorm();
      return;
    }
    double near = kernel.singularExponent().orElseGet(this::slopeAtZero);
    double most = near < 0 ? dimension / -near : Double.POSITIVE_INFINITY;
    requireSmallJumps(noise, near, most);
    requireDecay(noise);
    order = usual < most ? usual : lowerOrder(noise, most);
    total = order == 2 ? integrals.squaredNorm() : integrals.power(order);
    requireMeasurable();
  }

  /** Returns an order between the least that the noise allows and the most that the kernel does. */
  private static double lowerOrder(RandomMeasure noise, double most) {
    return noise.activityIndex() <= 1 && most > 1 ? 1 : (noise.activityIndex() + most) / 2;
  }

  /**
   * Refuses a kernel like r^near at 0, whose powers are integrable below {@code most}, if the small
   * jumps need a higher one.
   */
  private void requireSmallJumps(RandomMeasure noise, double near, double most) {
    if (noise.activityIndex() >= most) {
      throw new InputException(
          String.format(
              "the integral does not exist: the kernel is like r^%s near 0, and this noise's small"
                  + " jumps need an exponent above %s in %s-D; raise it, or use a noise such as"
                  + " gamma or poisson",
              NumberText.number(near),
              NumberText.number(-dimension / noise.activityIndex()),
              dimension));
    }
  }

  /** Refuses a kernel whose tail is too long for the large jumps or the mean of the noise. */
  private void requireDecay(RandomMeasure noise) {
    double needed = Math.min(noise.momentIndex(), noise.cumulant(1).orElse(0) == 0 ? 2 : 1);
    if (kernel.tailExponent().orElse(Double.NEGATIVE_INFINITY) * needed >= -dimension
        || !Double.isFinite(integrals.powerOutside(ones(), needed))) {
      throw new InputException(
          String.format(
              "the integral does not exist: the kernel decays too slowly for this noise%s; in %s-D"
                  + " it must fall faster than r^%s",
              needed == 1 && noise.momentIndex() > 1 ? ", whose mean is not 0" : "",
              dimension,
              NumberText.number(-dimension / needed)));
    }
  }

  /** Refuses a norm so extreme that a small share of it would underflow, or a sum overflow. */
  private void requireMeasurable() {
    if (!(total > 1e-250 && total < 1e250)) {
      throw new InputException(
          "the integral of |kernel|^"
              + NumberText.number(order)
              + " is "
              + NumberText.number(total)
              + ", so no error can be measured against it; it must lie between 1e-250 and 1e250:"
              + " change the kernel's parameters or the units");
    }
  }

  private double[] ones() {
    return IntStream.range(0, dimension).mapToDouble(axis -> 1).toArray();
  }

  /**
   * Returns the power near 0 of a kernel that declares none, from two lags far below any scale. It
   * is rounded to six places, so that an exact power such as -1 falls on the right side of a limit.
   */
  private double slopeAtZero() {
    double slope =
        Math.log(
                integrals.values().at(2e-40, 2e-40 * (dimension > 1 ? 1 : 0), 0)
                    / integrals.values().at(1e-40, 1e-40 * (dimension > 1 ? 1 : 0), 0))
            / Math.log(2);
    return slope < 0 ? Math.rint(1e6 * slope) / 1e6 : 0;
  }

  /** Returns whether the kernel changes with the place. */
  public boolean local() {
    return kernel.local().isPresent();
  }

  /** Returns s. */
  public double order() {
    return order;
  }

  /** Returns the integral of |g|^s, for a stationary kernel. */
  public double total() {
    return total;
  }

  /** Returns the kernel's values and integrals. */
  public KernelIntegrals integrals() {
    return integrals;
  }

  /** Returns whether the kernel is unbounded at the lag 0. */
  public boolean singular() {
    return !local()
        && !(kernel.singularExponent().orElse(0) >= 0
            && Double.isFinite(integrals.values().at(0, 0, 0)));
  }

  /** Returns the integral of g^2, if it is finite and the same at every place. */
  public OptionalDouble squared() {
    try {
      return local() || slopeAtZero() <= -dimension / 2.0
          ? OptionalDouble.empty()
          : OptionalDouble.of(integrals.squaredNorm());
    } catch (InputException infinite) {
      return OptionalDouble.empty();
    }
  }

  /** Returns the kernel as a function of the lag, at a place of three coordinates. */
  public SpatialFunction at(double[] place) {
    Optional<LocalKernel> local = kernel.local();
    if (local.isEmpty()) {
      return integrals.values().forAnotherThread();
    }
    double[] own = Arrays.copyOf(place, dimension);
    double[] lag = new double[dimension];
    return (x, y, z) -> {
      lag[0] = x;
      if (lag.length > 1) {
        lag[1] = y;
      }
      if (lag.length > 2) {
        lag[2] = z;
      }
      return local.get().value(own, lag);
    };
  }

  /**
   * Returns the half-widths, on three axes, of the box around the ball of a radius in the metric.
   */
  public double[] box(double radius) {
    return IntStream.range(0, 3)
        .mapToDouble(
            axis -> axis < dimension ? radius * integrals.values().metric().extent(axis) : 0)
        .toArray();
  }

  /**
   * Returns the integral of |g|^s outside a box; 0 for a local kernel, whose box holds its support.
   */
  public double outside(double[] half) {
    return local() ? 0 : integrals.powerOutside(Arrays.copyOf(half, dimension), order);
  }

  /**
   * Returns about the least box outside which this share of |g|^s lies; for a kernel that ends,
   * none.
   */
  public double[] reach(double share) {
    if (local() || (kernel.radial().isPresent() && Double.isFinite(kernel.support()))) {
      return box(kernel.support());
    }
    return Arrays.copyOf(integrals.box(order, Double.isFinite(kernel.support()) ? 0 : share), 3);
  }

  /**
   * Returns the half-widths of a box that holds most of |g|^s, or a likely one for a local kernel.
   */
  public double[] width() {
    return width.get(
        () ->
            local()
                ? box(kernel.support() / SUPPORT_WIDTHS)
                : Arrays.copyOf(integrals.box(order, BEYOND_WIDTH), 3));
  }

  /** Returns the vectors that the kernel's metric takes for its axes, each of length 1 in it. */
  public double[][] axes() {
    double[][] images = new double[3][];
    Arrays.setAll(
        images,
        axis ->
            integrals
                .values()
                .metric()
                .map(IntStream.range(0, 3).mapToDouble(own -> own == axis ? 1 : 0).toArray()));
    return Arrays.copyOf(
        MatrixUtils.inverse(MatrixUtils.createRealMatrix(images)).getData(), dimension);
  }

  /** Returns |value|^s. */
  public double raised(double value) {
    if (order == 2) {
      return value * value;
    }
    return order == 1 ? Math.abs(value) : power.atSquared(value * value);
  }

  /** Returns an upper limit on |g| over a box of lags at a place, if the kernel gives one. */
  public Optional<Ceiling> ceilingAt(double[] place) {
    double[] own = Arrays.copyOf(place, dimension);
    return kernel
        .local()
        .<Ceiling>map(f -> (low, high) -> Ceiling.size(f.limits(own, low, high)))
        .or(() -> Optional.of(integrals.ceiling()).filter(any -> integrals.hasCeiling()));
  }

  /** Returns the refusal of a kernel that is not finite somewhere, such as near "some place". */
  public static InputException notFiniteNear(String where) {
    return new InputException(
        "the kernel is not finite near "
            + where
            + "; only a stationary kernel may be singular, and only at the lag 0");
  }
}
