package dev.roughcast.numerics.truncation;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gaussian values of mean 0, given that each lies in an interval of its own. Immutable. The values
 * are held over their standard deviations, and the matrix may be singular.
 */
public final class TruncatedGaussian {
  private final double[][] correlations;
  private final double[] deviations;
  private final CholeskyFactor factor;
  private final double[] lower;
  private final double[] upper;

  /**
   * Two values, and the gap between their intervals.
   *
   * @param deviations the gap, in standard deviations of the difference of the two values
   */
  public record Gap(int first, int second, double deviations) {}

  /**
   * Stores the correlations, which takes {@link #bytes}.
   *
   * @param factor that of the covariance matrix
   * @param lower the lower end of each interval, in standard deviations; it may be infinite
   */
  public TruncatedGaussian(
      SymmetricMatrix covariance, CholeskyFactor factor, double[] lower, double[] upper) {
    this.factor = factor;
    this.lower = lower.clone();
    this.upper = upper.clone();
    int size = lower.length;
    deviations =
        IntStream.range(0, size).mapToDouble(i -> Math.sqrt(covariance.at(i, i))).toArray();
    correlations = new double[size][size];
    for (int a = 0; a < size; a++) {
      correlations[a][a] = 1;
      for (int b = 0; b < a; b++) {
        double own = covariance.at(a, b) / (deviations[a] * deviations[b]);
        // What is below rounding would only breed subnormal numbers, which are slow.
        correlations[a][b] = Math.abs(own) < Math.ulp(1.0) * Math.ulp(1.0) ? 0 : own;
        correlations[b][a] = correlations[a][b];
      }
    }
  }

  /** Returns the bytes held for so many values, without the factor. */
  public static long bytes(int size) {
    return 8L * size * size;
  }

  /** Returns the number of values. */
  public int size() {
    return lower.length;
  }

  /**
   * Returns the pairs whose {@link Gap} is above a limit, the widest first, and each value once.
   */
  public List<Gap> gapsAbove(double limit) {
    List<Gap> gaps = new ArrayList<>();
    for (int a = 0; a < size(); a++) {
      Gap widest = new Gap(a, a, limit);
      for (int b = a + 1; b < size(); b++) {
        double gap = Math.max(lower[a] - upper[b], lower[b] - upper[a]);
        if (gap > 0) {
          double own = gap / Math.sqrt(Math.max(0, 2 * (1 - correlations[a][b])));
          widest = own > widest.deviations ? new Gap(a, b, own) : widest;
        }
      }
      if (widest.second != a) {
        gaps.add(widest);
      }
    }
    gaps.sort(Comparator.comparingDouble(Gap::deviations).reversed());
    return gaps;
  }

  /** Returns standard values in the units of the covariance. */
  public double[] unstandardised(double[] values) {
    return IntStream.range(0, size()).mapToDouble(i -> values[i] * deviations[i]).toArray();
  }

  /**
   * Returns by how many of its standard deviations the squared Mahalanobis length of some values
   * exceeds its mean. If the intervals came from this Gaussian law, it is about standard normal.
   */
  double strain(double[] values) {
    double[] own = unstandardised(values);
    return (Vectors.dot(own, factor.solve(own)) - factor.rank()) / Math.sqrt(2.0 * factor.rank());
  }

  /** Draws values that have no regard to the intervals. */
  void drawFreely(RandomStream random, double[] values) {
    double[] normals = new double[factor.rank()];
    double[] slots = new double[size()];
    random.gaussians(normals, normals.length);
    factor.times(normals, slots);
    for (int slot = 0; slot < slots.length; slot++) {
      int item = factor.items()[slot];
      values[item] = slots[slot] / deviations[item];
    }
  }

  double[] correlations(int value) {
    return correlations[value];
  }

  double[] lower() {
    return lower;
  }

  double[] upper() {
    return upper;
  }
}
