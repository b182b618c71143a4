package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the metric that a covariance of space and time comes nearest to having. A unit of time is
 * no unit of length, so only the covariance can say which places are the most alike.
 *
 * <p>The unit ball passes through the lags on each axis at which the variogram reaches one level.
 * The diagonals then tilt it, which follows an anisotropy or a wind.
 */
final class CorrelationLengths {
  /** Lengths are sought from 2 to the minus this power, up to 2 to this power. */
  private static final int OCTAVES = 50;

  /** These narrow an octave to 2%, which is closer than a choice of neighbours needs. */
  private static final int BISECTIONS = 6;

  /** An axis along which the variogram stays below this share of the variance sets no level. */
  private static final double FLAT = 1e-6;

  /** The tilts are cut by this factor until they leave a ball, which a frozen field has not. */
  private static final double SHRINK = 0.98;

  private final Covariance continuous;
  private final int dimension;
  private final double variance;
  private final double level;

  private CorrelationLengths(Covariance covariance, int dimension) {
    continuous = new WithoutNugget(covariance);
    this.dimension = dimension;
    variance = continuous.value(new double[dimension]);
    level =
        IntStream.range(0, dimension)
                .mapToDouble(this::sill)
                .filter(sill -> sill > FLAT * variance)
                .min()
                .orElse(0)
            / 2;
  }

  /** Returns the metric for a covariance of lags with this many coordinates. */
  static Metric metric(Covariance covariance, int dimension) {
    CorrelationLengths lengths = new CorrelationLengths(covariance, dimension);
    return lengths.level > 0 ? lengths.ellipsoid() : Metric.EUCLIDEAN;
  }

  private double sill(int axis) {
    return IntStream.rangeClosed(-OCTAVES, OCTAVES)
        .mapToDouble(octave -> variogram(along(axis, 1), Math.scalb(1.0, octave)))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private double[] along(int axis, double length) {
    double[] lag = new double[dimension];
    lag[axis] = length;
    return lag;
  }

  private double variogram(double[] direction, double times) {
    return variance - continuous.value(Arrays.stream(direction).map(x -> x * times).toArray());
  }

  /** Returns the multiple of a lag at which the variogram first reaches the level. */
  private double length(double[] direction) {
    int octave = -OCTAVES;
    while (octave < OCTAVES && !(variogram(direction, Math.scalb(1.0, octave)) >= level)) {
      octave++;
    }
    double high = Math.scalb(1.0, octave);
    double step = high / 4;
    for (int i = 0; i < BISECTIONS; i++, step /= 2) {
      high -= variogram(direction, high - step) >= level ? step : 0;
    }
    return high;
  }

  private Metric ellipsoid() {
    double[] lengths = {1, 1, 1};
    for (int axis = 0; axis < dimension; axis++) {
      lengths[axis] = length(along(axis, 1));
    }
    double xy = tilt(0, 1, lengths);
    double xz = tilt(0, 2, lengths);
    double yz = tilt(1, 2, lengths);
    // The rows are the Cholesky factor of the quadratic form, which has ones on its diagonal.
    for (double kept = SHRINK; ; kept *= SHRINK) {
      double second = Math.sqrt(1 - Math.pow(kept * xy, 2));
      double mixed = kept * (yz - kept * xy * xz) / second;
      double third = Math.sqrt(1 - Math.pow(kept * xz, 2) - mixed * mixed);
      if (third > 0) {
        double[] rows = {1, kept * xy, kept * xz, 0, second, mixed, 0, 0, third};
        Arrays.setAll(rows, i -> rows[i] / lengths[i % 3]);
        return Metric.of(rows);
      }
    }
  }

  /** Returns the quadratic form's entry for two axes, each in units of its own length. */
  private double tilt(int first, int second, double[] lengths) {
    if (second >= dimension) {
      return 0;
    }
    double[] diagonal = along(first, lengths[first]);
    diagonal[second] = lengths[second];
    double rising = Math.pow(length(diagonal), -2);
    diagonal[second] = -lengths[second];
    double falling = Math.pow(length(diagonal), -2);
    return (rising - falling) / (rising + falling);
  }
}
