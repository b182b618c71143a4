package dev.roughcast.numerics.kriging;

import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Simple, ordinary or universal kriging from a fixed set of data places. It knows covariances and
 * no coordinates, so it serves any domain. Immutable.
 *
 * <p>With K the covariance matrix of the data, errors included, it answers two questions. {@link
 * #surface} takes values z and predicts at any number of places: this is dual kriging, m + c' K^-1
 * (z - m) for a place whose covariances with the data are c. {@link #predictor} takes one place and
 * gives its weights and its variance, which do not depend on the values.
 *
 * <p>Simple kriging has m = 0, so take a known mean off the values first. Otherwise m is estimated
 * by generalised least squares, which gives the same weights as the usual system with Lagrange
 * multipliers. If K is singular, data that the others determine get no weight.
 */
public final class Kriging {
  /**
   * The most data on which a field is conditioned, by any method. Each takes about a kilobyte, so
   * the memory usually ends before this.
   */
  public static final int MOST_CONDITIONED = 5_000_000;

  /**
   * The places that are solved for together: enough for vector instructions, and few enough for the
   * cache.
   */
  private static final int BATCH = 256;

  private final CholeskyFactor factor;
  private final boolean constant;
  private final GeneralisedLeastSquares trend;

  /**
   * The prediction at every place, for one set of values.
   *
   * @param mean the estimated constant, which is 0 for simple kriging
   * @param slopes the estimated coefficient of each term of the drift
   * @param weights K^-1 (z - m): the factor of each datum's covariance with a place
   */
  public record Surface(double mean, double[] slopes, double[] weights) {
    /** Returns the estimated mean at a place, given the drift's terms there. */
    public double trend(double... drift) {
      if (drift.length != slopes.length) {
        throw new IllegalArgumentException("a place needs each of the drift's terms");
      }
      return mean + Vectors.dot(slopes, drift);
    }

    /** Returns the prediction at a place, given its covariance with each datum and its drift. */
    public double at(IntToDoubleFunction withData, double... drift) {
      double sum = trend(drift);
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * withData.applyAsDouble(i);
      }
      return sum;
    }
  }

  /** The covariances of some places with the data. */
  @FunctionalInterface
  public interface PlaceWithDatum {
    /** Returns that of one place and one datum. */
    double at(int place, int datum);
  }

  /** The kriging of one place, for any values. */
  public final class Predictor {
    private final double[] withData;
    private final double[] simpleWeights;

    /**
     * What the weights of simple kriging miss of each term of the mean, which goes to its estimate.
     */
    private final double[] missed;

    private Predictor(double[] withData, double[] drift) {
      this.withData = withData;
      simpleWeights = factor.solve(withData);
      missed = missed(withData, drift);
    }

    /**
     * Returns the weight of each datum in the prediction. With an unknown constant they sum to 1.
     */
    public double[] weights() {
      double[] weights = simpleWeights.clone();
      for (int j = 0; j < missed.length; j++) {
        Vectors.addScaled(weights, trend.solved(j), missed[j], weights.length);
      }
      return weights;
    }

    /** Returns the kriging variance, given the field's variance at the place. */
    public double variance(double prior) {
      return Math.max(0, prior - explained(this));
    }

    /**
     * Returns the covariance of this place and another, less that of their kriging errors. An
     * unknown mean can make it negative, far from the data.
     */
    public double explained(Predictor other) {
      return Vectors.dot(withData, other.simpleWeights) - Vectors.dot(missed, other.missed);
    }
  }

  /** Prepares ordinary kriging, or else simple kriging. */
  public Kriging(SymmetricMatrix covariance, double[] errors, boolean ordinary) {
    this(covariance, errors, ordinary ? UnknownMean.CONSTANT : UnknownMean.NONE);
  }

  /**
   * Factors the data's covariance matrix, which takes {@link CholeskyFactor#fullRankBytes}.
   *
   * @param covariance that of the field's true values at the data, with its nugget
   * @param errors the variance of each datum's independent measurement error
   * @throws dev.roughcast.api.error.InputException if the data cannot tell the terms of the mean
   *     apart
   */
  public Kriging(SymmetricMatrix covariance, double[] errors, UnknownMean mean) {
    factor =
        CholeskyFactor.of((a, b) -> covariance.at(a, b) + (a == b ? errors[a] : 0), errors.length);
    constant = mean.constant();
    trend = new GeneralisedLeastSquares(mean, errors.length, factor::solve);
  }

  /** Kriges one value for each datum. */
  public Surface surface(double[] values) {
    double[] coefficients = trend.coefficients(trend.scores(values));
    return new Surface(
        constant ? coefficients[0] : 0,
        Arrays.copyOfRange(coefficients, constant ? 1 : 0, coefficients.length),
        factor.solve(trend.residuals(values)));
  }

  /** Kriges a place, given its covariance with each datum and the drift's terms there. */
  public Predictor predictor(IntToDoubleFunction withData, double... drift) {
    return new Predictor(
        IntStream.range(0, factor.items().length).mapToDouble(withData).toArray(), drift);
  }

  /**
   * Returns what {@link Predictor#variance} takes from the variance of each of many places, several
   * times as fast as one place at a time.
   *
   * @param withData the covariance of a place and a datum
   * @param drift the drift's terms at a place
   */
  public double[] explained(int places, PlaceWithDatum withData, IntFunction<double[]> drift) {
    double[] explained = new double[places];
    int size = factor.items().length;
    double[][] rows = new double[size][Math.min(places, BATCH)];
    double[] own = new double[size];
    for (int from = 0; from < places; from += BATCH) {
      int count = Math.min(BATCH, places - from);
      for (int i = 0; i < count; i++) {
        for (int datum = 0; datum < size; datum++) {
          own[datum] = withData.at(from + i, datum);
          rows[datum][i] = own[datum];
        }
        double[] missed = missed(own, drift.apply(from + i));
        explained[from + i] = -Vectors.dot(missed, missed);
      }
      double[] squares = factor.inverseForms(rows, count);
      for (int i = 0; i < count; i++) {
        explained[from + i] += squares[i];
      }
    }
    return explained;
  }

  private double[] missed(double[] withData, double[] drift) {
    double[] missed = trend.basisAt(drift);
    Vectors.addScaled(missed, trend.scores(withData), -1, missed.length);
    return missed;
  }

  /** Returns the factor of the data's covariance matrix, errors included. */
  public CholeskyFactor factor() {
    return factor;
  }

  /** Returns the estimator of the mean, which has the coefficients' standard errors. */
  public GeneralisedLeastSquares trend() {
    return trend;
  }

  /** Returns the bytes held. */
  public long bytes() {
    return factor.bytes() + 16L * trend.count() * factor.items().length;
  }
}
