package dev.roughcast.inference.covariance;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.data.SiteValues;
import dev.roughcast.inference.validation.Calibration;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.validation.CrossValidation;
import dev.roughcast.numerics.validation.KrigingProblem;
import dev.roughcast.numerics.validation.PredictionScores;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How well a covariance predicts the data that it was fitted to, each from the others.
 *
 * @param baseline the root mean squared error of the mean or the drift alone
 * @param count how many data were predicted
 * @param swing the span of the data and of the 95% intervals around the edge of their box, over the
 *     data's own range
 */
public record SelfCheck(
    PredictionScores scores,
    double baseline,
    int count,
    boolean exact,
    double swing,
    Calibration calibration) {
  /** With many data, this many are predicted, which fixes the scores to about 1%. */
  public static final int PROBES = 10_000;

  /** A mean squared z this many times off 1 makes intervals 1.4 times too narrow or too wide. */
  private static final double MISJUDGED = 2;

  /** With few data, z must also be off by this many standard errors of its logarithm. */
  private static final double BEYOND_CHANCE = 3;

  /** Errors five times the stated ones make a map's uncertainty worthless. */
  private static final double RECKLESS = 25;

  /** Kriging should never lose to the mean. By chance it may, by less than this factor. */
  private static final double WORSE_THAN_MEAN = 1.15;

  /**
   * Leaving one datum out tests no extrapolation, so the edges are tried too. Intervals there that
   * widen the data's range by this factor give samples with up to twice that range.
   */
  private static final double WIDE_SWING = 1.4;

  /**
   * With more data than this, a variogram is seldom loose enough to swing, and the test is slow.
   */
  private static final int MOST_FOR_SWING = 1000;

  /** Cross-validates a covariance. */
  public static SelfCheck of(PairEvaluator covariance, FitData data, Workers workers) {
    SiteValues sites = data.sites();
    double[] residuals = data.regression().residuals();
    // Leaving a datum out of a regression enlarges its residual by about this factor.
    double baseline =
        Math.sqrt(
            data.regression().variance()
                * sites.size()
                / (sites.size() - data.regression().count()));
    // With many data the near ones carry the mean, so that its second estimate would change
    // nothing.
    UnknownMean mean =
        sites.size() <= CrossValidation.MOST_EXACT
            ? UnknownMean.withDrift(sites.terms())
            : UnknownMean.NONE;
    int[] singly = IntStream.range(0, sites.size()).toArray();
    CrossValidation validation =
        CrossValidation.leaveGroupsOut(
            new KrigingProblem(
                covariance, sites.places(), residuals, new double[sites.size()], mean),
            singly,
            PROBES,
            workers,
            share -> {});
    return new SelfCheck(
        validation.scores(),
        baseline,
        validation.predicted().length,
        validation.neighbourhood().isEmpty(),
        sites.size() <= MOST_FOR_SWING
            ? swing(covariance, sites.observed().together(), residuals)
            : 1,
        Calibration.of(validation, singly));
  }

  /** Returns the check of the same data when they are predicted in another way. */
  public SelfCheck by(CrossValidation other) {
    return new SelfCheck(
        other.scores(),
        baseline,
        other.predicted().length,
        other.neighbourhood().isEmpty(),
        swing,
        Calibration.of(other, IntStream.range(0, other.errors().length).toArray()));
  }

  /** Kriges the corners of the data's box, and the middles of its edges and faces. */
  private static double swing(PairEvaluator covariance, Places data, double[] values) {
    double[][] box = new double[3][(int) Math.pow(3, data.dimension())];
    for (int axis = 0; axis < data.dimension(); axis++) {
      double least = Arrays.stream(data.axis(axis)).min().orElseThrow();
      double half = data.extent(axis) / 2;
      int period = (int) Math.pow(3, axis);
      Arrays.setAll(
          box[axis], node -> least + half * Math.floorMod(Math.floorDiv(node, period), 3));
    }
    Places all = data.followedBy(new Places(data.dimension(), box[0], box[1], box[2]));
    SymmetricMatrix matrix = covariance.among(all);
    Kriging kriging = new Kriging(matrix, new double[values.length], true);
    Kriging.Surface surface = kriging.surface(values);
    DoubleSummaryStatistics span = Arrays.stream(values).summaryStatistics();
    double range = span.getMax() - span.getMin();
    for (int node = values.length; node < all.size(); node++) {
      int place = node;
      IntToDoubleFunction withData = datum -> matrix.at(place, datum);
      double margin =
          PredictionScores.Z95
              * Math.sqrt(kriging.predictor(withData).variance(matrix.at(place, place)));
      span.accept(surface.at(withData) - margin);
      span.accept(surface.at(withData) + margin);
    }
    return (span.getMax() - span.getMin()) / range;
  }

  /** Returns whether maps would run far outside the data's values, where data are lacking. */
  boolean swings() {
    return swing > WIDE_SWING;
  }

  /** Returns whether the fit predicts worse than the mean does, or is wildly sure of itself. */
  public boolean dangerous() {
    return !(scores.rmse() <= WORSE_THAN_MEAN * baseline && scores.meanSquaredZ() <= RECKLESS);
  }

  /** Returns whether the errors are clearly larger than the fit claims. */
  public boolean overconfident() {
    return !(scores.meanSquaredZ() <= tolerated());
  }

  /** Returns whether they are clearly smaller. */
  public boolean overcautious() {
    return scores.meanSquaredZ() < 1 / tolerated();
  }

  private double tolerated() {
    return Math.max(MISJUDGED, Math.exp(BEYOND_CHANCE * Math.sqrt(2.0 / count)));
  }

  /** Returns a clause on what is wrong with a fit that is dangerous or overconfident. */
  public String fault() {
    if (scores.rmse() > WORSE_THAN_MEAN * baseline) {
      return "it missed them by "
          + NumberText.number(scores.rmse(), 3)
          + ", where their mean alone misses by "
          + NumberText.number(baseline, 3);
    }
    return "its errors were "
        + NumberText.number(Math.sqrt(scores.meanSquaredZ()), 3)
        + " times as large as it claimed";
  }

  /**
   * Returns the result in plain words.
   *
   * @param values what was predicted, such as "values" or "logarithms"
   * @param mean what the baseline is
   */
  List<String> sentences(String values, String mean) {
    return List.of(
        "Cross-validation: each of "
            + count
            + " "
            + values
            + " was kriged from "
            + (exact ? "all the others" : "its neighbours")
            + ". The typical error is "
            + NumberText.number(scores.rmse(), 3)
            + ", against "
            + NumberText.number(baseline, 3)
            + " for "
            + mean
            + " alone.",
        NumberText.number(100 * scores.coverage95(), 3)
            + "% lie within their 95% intervals, and the errors are "
            + NumberText.number(Math.sqrt(scores.meanSquaredZ()), 3)
            + " times as large as the model expects"
            + verdict());
  }

  /** The words follow the limits of {@code analyze cross-validation}, and not those of a repair. */
  public String verdict() {
    return switch (calibration) {
      case RIGHT -> ", so its uncertainty is about right.";
      case UNSURE ->
          overconfident() || overcautious() ? "." : ". That rests on too few data to be sure of.";
      case UNDERSTATED -> ", so it understates the uncertainty.";
      case OVERSTATED -> ", so it overstates the uncertainty.";
    };
  }
}
