package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.GeneralisedLeastSquares;
import dev.roughcast.numerics.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
            .with("kriging", kind(trend, data))
            .note("The variances are the field's before conditioning.");
    double[] coefficients = trend.coefficients(scores);
    if (covariance.joint().isPresent()) {
      full = byVariable(full, data, covariance.joint().get(), trend, coefficients);
    } else if (trend.count() == 1) {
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
    int constants = data.unknownMean(trend.count() > 0).constant() ? 1 : 0;
    double[] residuals =
        Arrays.stream(data.values())
            .map(value -> constants > 0 ? value - coefficients[0] : value)
            .toArray();
    for (int term = constants; term < coefficients.length; term++) {
      Vectors.addScaled(
          residuals, data.terms()[term - constants], -coefficients[term], residuals.length);
    }
    for (String warning : data.warnings()) {
      full = full.warn(warning);
    }
    for (String doubt : DataChecks.doubts(data, residuals, trend.count() > 0, covariance, domain)) {
      full = full.warn(doubt);
    }
    return full;
  }

  /** Gives each variable's count of data, and its coefficients in its own unit. */
  private static Accuracy byVariable(
      Accuracy accuracy,
      Measurements data,
      JointCovariance joint,
      GeneralisedLeastSquares trend,
      double[] coefficients) {
    List<Long> counts =
        IntStream.range(0, joint.names().size())
            .mapToObj(
                own ->
                    Arrays.stream(data.places().variables())
                        .filter(variable -> variable == own)
                        .count())
            .toList();
    Accuracy full = accuracy.with("dataByVariable", counts);
    if (trend.count() == 0) {
      return full;
    }
    List<String> names = new ArrayList<>();
    List<Double> estimates = new ArrayList<>();
    List<Double> errors = new ArrayList<>();
    double[] standardErrors = trend.standardErrors();
    for (int variable : JointMeasurements.measured(data)) {
      for (String formula :
          Stream.concat(Stream.of("1"), data.drift().formulas().stream()).toList()) {
        estimates.add(joint.deviation(variable) * coefficients[names.size()]);
        errors.add(joint.deviation(variable) * standardErrors[names.size()]);
        names.add(joint.names().get(variable) + ": " + formula);
      }
    }
    return full.with("driftTerms", names)
        .with("driftCoefficients", estimates)
        .with("driftStandardErrors", errors)
        .note(
            "Each measured variable has a mean of its own, which is estimated and added to any"
                + " stated one. The samples and the kriging variances include its uncertainty.");
  }

  private static String kind(GeneralisedLeastSquares trend, Measurements data) {
    if (trend.count() == 0) {
      return "simple";
    }
    return data.drift().size() == 0 ? "ordinary" : "universal";
  }
}
