package dev.roughcast.numerics.kriging;

import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Simple or ordinary kriging from a fixed set of data places. It knows covariances and no
 * coordinates, so it serves any domain. Immutable.
 *
 * <p>With K the covariance matrix of the data, errors included, it answers two questions. {@link
 * #surface} takes values z and predicts at any number of places: this is dual kriging, m + c' K^-1
 * (z - m) for a place whose covariances with the data are c. {@link #predictor} takes one place and
 * gives its weights and its variance, which do not depend on the values.
 *
 * <p>Simple kriging has m = 0, so take a known mean off the values first. Ordinary kriging
 * estimates m by generalised least squares, which gives the same weights as the usual system with a
 * Lagrange multiplier. If K is singular, data that the others determine get no weight.
 */
public final class Kriging {
  private final CholeskyFactor factor;

  /** K^-1 times a vector of ones. */
  private final double[] solvedOnes;

  /** One over the variance of the estimated mean. A known mean has infinite precision. */
  private final double meanPrecision;

  /**
   * The prediction at every place, for one set of values.
   *
   * @param mean the estimated constant m, which is 0 for simple kriging
   * @param weights K^-1 (z - m): the factor of each datum's covariance with a place
   */
  public record Surface(double mean, double[] weights) {
    /** Returns the prediction at a place, given its covariance with each datum. */
    public double at(IntToDoubleFunction withData) {
      double sum = mean;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * withData.applyAsDouble(i);
      }
      return sum;
    }
  }

  /** The kriging of one place, for any values. */
  public final class Predictor {
    private final double[] withData;
    private final double[] simpleWeights;

    /** What the weights of simple kriging lack of summing to 1, which goes to the mean. */
    private final double meanWeight;

    private Predictor(double[] withData) {
      this.withData = withData;
      simpleWeights = factor.solve(withData);
      meanWeight = 1 - Vectors.dot(solvedOnes, withData);
    }

    /** Returns the weight of each datum in the prediction. For ordinary kriging they sum to 1. */
    public double[] weights() {
      return IntStream.range(0, simpleWeights.length)
          .mapToDouble(i -> simpleWeights[i] + solvedOnes[i] * meanWeight / meanPrecision)
          .toArray();
    }

    /** Returns the kriging variance, given the field's variance at the place. */
    public double variance(double prior) {
      return Math.max(0, prior - explained(this));
    }

    /**
     * Returns the covariance of this place and another, less that of their kriging errors. Ordinary
     * kriging can make it negative, far from the data.
     */
    public double explained(Predictor other) {
      return Vectors.dot(withData, other.simpleWeights)
          - meanWeight * other.meanWeight / meanPrecision;
    }
  }

  /**
   * Factors the data's covariance matrix, which takes {@link CholeskyFactor#fullRankBytes}.
   *
   * @param covariance that of the field's true values at the data, with its nugget
   * @param errors the variance of each datum's independent measurement error
   * @param ordinary whether a constant mean is unknown
   */
  public Kriging(SymmetricMatrix covariance, double[] errors, boolean ordinary) {
    factor =
        CholeskyFactor.of((a, b) -> covariance.at(a, b) + (a == b ? errors[a] : 0), errors.length);
    double[] ones = new double[errors.length];
    Arrays.fill(ones, 1);
    solvedOnes = factor.solve(ones);
    meanPrecision = ordinary ? Arrays.stream(solvedOnes).sum() : Double.POSITIVE_INFINITY;
  }

  /** Kriges one value for each datum. */
  public Surface surface(double[] values) {
    double mean = Vectors.dot(solvedOnes, values) / meanPrecision;
    return new Surface(
        mean, factor.solve(Arrays.stream(values).map(value -> value - mean).toArray()));
  }

  /** Kriges a place, given its covariance with each datum. */
  public Predictor predictor(IntToDoubleFunction withData) {
    return new Predictor(IntStream.range(0, solvedOnes.length).mapToDouble(withData).toArray());
  }

  /** Returns the bytes held. */
  public long bytes() {
    return factor.bytes();
  }
}
