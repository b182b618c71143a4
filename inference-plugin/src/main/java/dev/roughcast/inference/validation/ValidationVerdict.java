package dev.roughcast.inference.validation;

import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.data.Quantiles;
import dev.roughcast.numerics.validation.CrossValidation;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.numerics.validation.PredictionScores;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * Says in plain words what a cross-validation shows, and warns of what chance would not explain.
 */
final class ValidationVerdict {

  /** A mean error below this many standard deviations adds under 1% to the rmse. */
  private static final double TOLERATED_BIAS = 0.14;

  /**
   * With errors above this share of the data's spread, kriging explains under a tenth of their
   * variance.
   */
  private static final double NO_SKILL = 0.95;

  /** The chance that some datum of a true model is called an outlier. */
  private static final double FALSE_ALARM = 0.01;

  private final GaussianData data;
  private final CrossValidation result;
  private final PredictionScores scores;
  private final int[] predicted;
  private final int[] units;

  /** Takes the result, and for each datum the number of a unit within which errors may be alike. */
  ValidationVerdict(GaussianData data, CrossValidation result, int[] units) {
    this.data = data;
    this.result = result;
    this.units = units;
    scores = result.scores();
    predicted = result.predicted();
  }

  void addTo(Estimate estimate) {
    skill(estimate);
    calibration(estimate);
    double bias = Arrays.stream(predicted).mapToDouble(result::z).average().orElseThrow();
    if (Math.abs(bias)
        > Math.max(
            TOLERATED_BIAS,
            Calibration.SIGNIFICANT * Calibration.standardError(predicted, units, result::z, 1))) {
      estimate.warn(
          "the predictions are too "
              + (bias > 0 ? "low" : "high")
              + " on average, by "
              + text(Math.abs(bias))
              + " kriging standard deviations; check the model's mean, or give it a drift");
    }
    outliers(estimate);
  }

  private void skill(Estimate estimate) {
    double mean = Arrays.stream(predicted).mapToDouble(data::observed).average().orElseThrow();
    double squares =
        Arrays.stream(predicted).mapToDouble(i -> Math.pow(data.observed(i) - mean, 2)).sum();
    double spread = Math.sqrt(squares / Math.max(1, predicted.length - 1));
    String comparison =
        "A typical error (rmse) is "
            + text(scores.rmse())
            + ", and the data's standard deviation is "
            + text(spread);
    if (!(spread > 0)) {
      estimate.note(comparison + ".");
    } else if (scores.rmse() < NO_SKILL * spread) {
      double explained = 100 * (1 - Math.pow(scores.rmse() / spread, 2));
      estimate.note(
          comparison
              + ", so the model predicts "
              + (explained < 99.9 ? text(explained) : "over 99.9")
              + "% of their variance.");
    } else if (scores.rmse() <= Calibration.TOLERATED_FACTOR * spread) {
      estimate.note(
          comparison
              + ", so at these distances the model predicts about as well as their mean alone.");
    } else {
      estimate
          .note(comparison + ".")
          .warn(
              "the model predicts the data worse than their mean alone does; add a nugget, use a"
                  + " rougher covariance, or check the mean and the drift");
    }
  }

  private void calibration(Estimate estimate) {
    double ratio = Math.sqrt(scores.meanSquaredZ());
    String coverage = "The 95% intervals hold " + text(100 * scores.coverage95()) + "% of the data";
    Calibration calibration = Calibration.of(result, units);
    if (calibration == Calibration.RIGHT) {
      estimate.note(coverage + ", and the errors are about as large as the model says.");
      return;
    }
    String size = "the errors are " + text(ratio) + " times as large as the model says";
    if (calibration == Calibration.UNSURE) {
      estimate.note(coverage + ", and " + size + ". That rests on too few data to be sure of.");
    } else if (calibration == Calibration.UNDERSTATED) {
      estimate
          .note(coverage + ".")
          .warn(
              size
                  + ", so its maps and samples understate the uncertainty; refit it, or raise its"
                  + " nugget or variance");
    } else {
      estimate
          .note(coverage + ".")
          .warn(
              size
                  + ", so its maps and samples overstate the uncertainty; refit it, or lower its"
                  + " nugget or variance");
    }
  }

  /** Errors are measured against their own size here, if that is above the model's. */
  private void outliers(Estimate estimate) {
    double[] sizes =
        Arrays.stream(predicted).mapToDouble(i -> Math.abs(result.z(i))).sorted().toArray();
    double typical = Math.max(1, Quantiles.of(sizes, 0.5) / (Math.sqrt(2) * Erf.erfInv(0.5)));
    double limit = typical * Math.sqrt(2) * Erf.erfcInv(FALSE_ALARM / sizes.length);
    long count = Arrays.stream(sizes).filter(size -> size > limit).count();
    if (count > 0) {
      estimate.note(
          "A Gaussian field would hardly miss by more than "
              + text(limit, 2)
              + " standard deviations, and "
              + count
              + " of these data "
              + (count == 1 ? "does" : "do")
              + ". Look for mistakes among them, and for skewed values or a variance"
              + " that changes with the place.");
    }
  }

  private static String text(double value) {
    return text(value, 3);
  }

  private static String text(double value, int digits) {
    return NumberText.number(value, digits);
  }
}
