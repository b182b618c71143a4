package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Kernel;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A kernel of space and time in units that make it about as wide as it is long. Quadratures and
 * cells are square, which would waste them on a kernel that spans thousands of metres and a day.
 */
final class BalancedKernel implements Kernel {
  private static final int STEPS_PER_OCTAVE = 2;

  /** The lengths and times that are tried, from 1e-9 to 1e9. */
  private static final double[] LENGTHS =
      IntStream.rangeClosed(-30 * STEPS_PER_OCTAVE, 30 * STEPS_PER_OCTAVE)
          .mapToDouble(n -> Math.pow(2, (double) n / STEPS_PER_OCTAVE))
          .toArray();

  /**
   * A kernel is taken to end where this share of its square lies further out. With so small a share
   * the edge of a cone runs along the cells' diagonals.
   */
  private static final double BEYOND_END = 0.01;

  private final Kernel whole;

  /** The new unit on each of three axes. The least is 1, so the support still holds. */
  private final double[] units;

  private BalancedKernel(Kernel whole, double[] units) {
    this.whole = whole;
    this.units = units;
  }

  /** Returns the balanced form of a stationary kernel through time, unless that is itself. */
  static Optional<BalancedKernel> of(Kernel kernel, int dimension) {
    int octaves = kernel.timed() && kernel.local().isEmpty() ? widerBy(kernel, dimension) : 0;
    if (octaves == 0) {
      return Optional.empty();
    }
    double[] units = {1, 1, 1};
    Arrays.fill(units, 0, dimension - 1, Math.scalb(1.0, Math.max(0, octaves)));
    units[dimension - 1] = Math.scalb(1.0, Math.max(0, -octaves));
    return Optional.of(new BalancedKernel(kernel, units));
  }

  /** Returns by how many octaves the kernel reaches further in space than in time. */
  private static int widerBy(Kernel kernel, int dimension) {
    double[] bySpace = new double[LENGTHS.length];
    double[] byTime = new double[LENGTHS.length];
    for (int i = 0; i < LENGTHS.length; i++) {
      for (int j = 0; j < LENGTHS.length; j++) {
        double volume = (dimension == 3 ? LENGTHS[i] : 1) * LENGTHS[i] * LENGTHS[j];
        double mass = volume * squares(kernel, dimension, LENGTHS[i], LENGTHS[j]);
        if (Double.isFinite(mass)) {
          bySpace[i] += mass;
          byTime[j] += mass;
        }
      }
    }
    // Halves go towards 0, which leaves a kernel that is nearly balanced as it is.
    return (end(bySpace) - end(byTime)) / STEPS_PER_OCTAVE;
  }

  private static int end(double[] masses) {
    double beyond = BEYOND_END * Arrays.stream(masses).sum();
    int end = masses.length - 1;
    for (; end > 0 && masses[end] <= beyond; end--) {
      beyond -= masses[end];
    }
    return end;
  }

  /** Sums the kernel's square over the corners of a box with these half-widths. */
  private static double squares(Kernel kernel, int dimension, double inSpace, double inTime) {
    double sum = 0;
    double[] lag = new double[dimension];
    for (int corner = 0; corner < 1 << dimension; corner++) {
      for (int axis = 0; axis < dimension; axis++) {
        double sign = 1 - 2 * ((corner >> axis) & 1);
        lag[axis] = sign * (axis < dimension - 1 ? inSpace / Math.sqrt(dimension - 1) : inTime);
      }
      double value = kernel.value(lag);
      sum += value * value;
    }
    return sum;
  }

  /** Returns the volume of the new unit cell. */
  double volume() {
    return units[0] * units[1] * units[2];
  }

  /** Returns the distance in the new units, of a lag in the old. */
  Metric metric() {
    return Metric.of(new double[] {1 / units[0], 0, 0, 0, 1 / units[1], 0, 0, 0, 1 / units[2]});
  }

  /** Returns a lag in the old units. */
  double[] original(double[] lag) {
    double[] original = new double[lag.length];
    for (int axis = 0; axis < lag.length; axis++) {
      original[axis] = lag[axis] * units[axis];
    }
    return original;
  }

  @Override
  public double value(double[] lag) {
    return whole.value(original(lag));
  }

  @Override
  public double[] limits(double[] low, double[] high) {
    return whole.limits(original(low), original(high));
  }

  @Override
  public double support() {
    return whole.support();
  }

  @Override
  public OptionalDouble singularExponent() {
    return whole.singularExponent();
  }

  @Override
  public OptionalDouble tailExponent() {
    return whole.tailExponent();
  }

  @Override
  public Optional<Covariance> covariance() {
    return whole.covariance().map(own -> lag -> own.value(original(lag)) / volume());
  }
}
