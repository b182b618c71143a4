package dev.roughcast.numerics.kriging;

import dev.roughcast.api.Context;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Simple or ordinary kriging in its dual form (Chiles and Delfiner, Geostatistics, section 3.4):
 * the prediction at t is a level plus the sum of weight i times C(t, s_i). Immutable.
 */
public final class Kriging {
  private final CholeskyFactor factor;
  private final double[] ones;
  private final double precision;

  /** The level, and one weight per datum. */
  public record Surface(double level, double[] weights) {
    /** Returns the prediction at a place, given its covariance with each datum. */
    public double at(IntToDoubleFunction withData) {
      double sum = level;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * withData.applyAsDouble(i);
      }
      return sum;
    }
  }

  /** The kriging of one place. */
  public final class Predictor {
    private final double[] withData;
    private final double[] solved;

    /** How far the weights of simple kriging are from summing to 1. */
    private final double bias;

    private Predictor(double[] withData) {
      this.withData = withData;
      solved = factor.solve(withData);
      bias = 1 - dot(ones, withData);
    }

    /** Returns what kriging takes off the covariance of this place and another. */
    public double explained(Predictor other) {
      return dot(withData, other.solved) - bias * other.bias / precision;
    }

    /** Returns the weight of each datum in the prediction. */
    public double[] weights() {
      return IntStream.range(0, solved.length)
          .mapToDouble(i -> solved[i] + ones[i] * bias / precision)
          .toArray();
    }
  }

  /** Factors the covariance of the true values, with the errors' variances added. */
  public Kriging(SymmetricMatrix covariance, double[] errors, boolean ordinary, Context context) {
    factor =
        CholeskyFactor.of(
            (a, b) -> covariance.at(a, b) + (a == b ? errors[a] : 0), errors.length, context);
    double[] unit = new double[errors.length];
    Arrays.fill(unit, 1);
    ones = factor.solve(unit);
    precision = ordinary ? Arrays.stream(ones).sum() : Double.POSITIVE_INFINITY;
  }

  public long bytes() {
    return factor.bytes();
  }

  public Surface fit(double[] values) {
    double level = dot(ones, values) / precision;
    return new Surface(
        level, factor.solve(Arrays.stream(values).map(value -> value - level).toArray()));
  }

  /** Kriges a place, given its covariance with each datum. */
  public Predictor predictor(IntToDoubleFunction withData) {
    return new Predictor(IntStream.range(0, ones.length).mapToDouble(withData).toArray());
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
