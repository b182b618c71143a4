package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.GeneralisedLeastSquares;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What the report of a conditioned field says of its data and of its estimated mean, however it is
 * kriged.
 */
final class ConditionReport {
  private ConditionReport() {}

  /**
   * Returns a report with those figures, and with any doubts about the data.
   *
   * @param trend the estimator of the mean
   * @param scores its scores for the data
   */
  static Accuracy describe(
      Accuracy accuracy,
      Measurements data,
      PairEvaluator covariance,
      GeneralisedLeastSquares trend,
      double[] scores,
      Domain domain) {
    Accuracy full =
        accuracy
            .with("data", data.size())
            .with("kriging", kind(trend))
            .note("The variances are the field's before conditioning.");
    double[] coefficients = trend.coefficients(scores);
    if (trend.count() == 1) {
      full = full.with("estimatedMean", coefficients[0]);
    } else if (trend.count() > 1) {
      full =
          full.with(
                  "driftTerms",
                  Stream.concat(Stream.of("1"), data.drift().formulas().stream()).toList())
              .with("driftCoefficients", Arrays.stream(coefficients).boxed().toList())
              .with("driftStandardErrors", Arrays.stream(trend.standardErrors()).boxed().toList())
              .note(
                  "The samples and the kriging variance include the uncertainty of the drift's"
                      + " coefficients.");
    }
    double[] residuals =
        Arrays.stream(data.values())
            .map(value -> trend.count() > 0 ? value - coefficients[0] : value)
            .toArray();
    for (int term = 1; term < coefficients.length; term++) {
      Vectors.addScaled(residuals, data.terms()[term - 1], -coefficients[term], residuals.length);
    }
    for (String warning : data.warnings()) {
      full = full.warn(warning);
    }
    for (String doubt : DataChecks.doubts(data, residuals, trend.count() > 0, covariance, domain)) {
      full = full.warn(doubt);
    }
    return full;
  }

  private static String kind(GeneralisedLeastSquares trend) {
    return switch (trend.count()) {
      case 0 -> "simple";
      case 1 -> "ordinary";
      default -> "universal";
    };
  }
}
