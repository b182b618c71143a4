package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Looks for the signs that data and model do not belong together. */
final class DataChecks {
  /**
   * Data that are less correlated than this with every place leave the field all but unconditioned.
   */
  private static final double LEAST_CORRELATION = 1e-3;

  /**
   * A model that is merely poor misses by a few standard deviations; this many suggests wrong
   * units.
   */
  private static final double MOST_DEVIATIONS = 10;

  private DataChecks() {}

  /** Refuses a covariance by which the data tell nothing of any other place. */
  static void requireCorrelation(Measurements data, PairEvaluator covariance) {
    SymmetricMatrix continuous = covariance.continuousAmong(data.places());
    if (IntStream.range(0, data.size()).noneMatch(i -> continuous.at(i, i) > 0)) {
      throw new InputException(
          "a pure nugget learns nothing from data; give the covariance a variance above 0");
    }
  }

  /**
   * Returns a warning for each.
   *
   * @param residuals the data less their mean
   * @param estimated whether that mean was estimated from them
   */
  static List<String> doubts(
      Measurements data,
      double[] residuals,
      boolean estimated,
      PairEvaluator covariance,
      Domain domain) {
    List<String> doubts = new ArrayList<>();
    double[] variances = covariance.variances(data.places());
    if (nearest(data.places(), covariance, domain)
        < LEAST_CORRELATION * Arrays.stream(variances).max().orElseThrow()) {
      doubts.add(
          "every datum lies beyond the covariance's range from the domain, the first at "
              + NumberText.place(data.places().sites(), 0)
              + "; check the condition's columns and their units");
    }
    double deviations = deviations(residuals, data, variances);
    double average = Arrays.stream(data.values()).average().orElseThrow();
    double[] centred = Arrays.stream(data.values()).map(value -> value - average).toArray();
    // If the data's own spread suits the variance, then it is the estimate that has run away.
    if (deviations > MOST_DEVIATIONS
        && estimated
        && deviations(centred, data, variances) <= MOST_DEVIATIONS) {
      doubts.add(
          "kriging swings far outside the data, because close data differ by more than so smooth a"
              + " covariance allows; add a nugget or use a rougher covariance");
    } else if (deviations > MOST_DEVIATIONS) {
      doubts.add(
          "the data lie about "
              + NumberText.number(deviations, 3)
              + " of the model's standard deviations from its mean; check their units, the mean and"
              + " the variance, and inside log-normal set condition.take-log");
    }
    return doubts;
  }

  private static double deviations(double[] values, Measurements data, double[] variances) {
    return Math.sqrt(
        IntStream.range(0, data.size())
            .mapToDouble(i -> values[i] * values[i] / (variances[i] + data.errors()[i]))
            .average()
            .orElseThrow());
  }

  /** Returns the largest covariance of a datum with the nearest place in the domain's box. */
  private static double nearest(Places data, PairEvaluator covariance, Domain domain) {
    Places corners = Geometry.of(domain).corners();
    double[][] inside = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      double[] ends = corners.axis(axis);
      inside[axis] =
          Arrays.stream(data.axis(axis))
              .map(x -> Math.max(ends[0], Math.min(ends[1], x)))
              .toArray();
    }
    SymmetricMatrix matrix =
        covariance.among(
            data.followedBy(
                new Places(data.dimension(), inside[0], inside[1], inside[2])
                    .ofVariables(data.variables())));
    return IntStream.range(0, data.size())
        .mapToDouble(i -> Math.abs(matrix.at(i, data.size() + i)))
        .max()
        .orElseThrow();
  }
}
