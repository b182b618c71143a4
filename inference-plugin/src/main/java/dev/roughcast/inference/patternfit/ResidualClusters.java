package dev.roughcast.inference.patternfit;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.pattern.EdgeCorrection;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.inference.pattern.PointPairs;
import dev.roughcast.inference.pointsummary.OneType;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;

/**
 * The clustering that remains once a pattern's trend is allowed for, and what it does to the
 * trend's errors.
 */
record ResidualClusters(ObservedPattern pattern, FittedTrend trend, ClusterModel model) {
  /** The types of the models that can be fitted. */
  static final String[] MODELS = {
    NeymanScottModel.THOMAS, NeymanScottModel.MATERN, LogGaussianModel.TYPE
  };

  /** With fewer clusters in the window, their intensity is uncertain by half of itself or more. */
  private static final double FEWEST_CLUSTERS = 4;

  /** Reads the trend, fits it, and prepares the model that a key names. */
  static ResidualClusters read(Arguments keys, Parameter<String> type, Estimate estimate) {
    boolean cox = keys.get(type).equals(LogGaussianModel.TYPE);
    if (!cox && keys.find(LogGaussianModel.COVARIANCE).isPresent()) {
      throw InputException.at(
          LogGaussianModel.COVARIANCE.name(),
          "applies to --" + type.name() + " " + LogGaussianModel.TYPE + "; add that, or remove it");
    }
    ObservedPattern pattern = OneType.read(keys, MinimumContrast.STEPS, estimate);
    Window window = pattern.window();
    ClusterModel model =
        cox
            ? LogGaussianModel.read(keys)
            : new NeymanScottModel(
                keys.get(type), pattern.points().size() / window.volume(), window.volume());
    Trend trend = Trend.read(keys, window, pattern.points(), estimate);
    return new ResidualClusters(pattern, FittedTrend.of(trend, window, pattern.points()), model);
  }

  boolean hasTrend() {
    return !trend.trend().isConstant();
  }

  /** Fits the model to K, which with a trend is the inhomogeneous K. */
  MinimumContrast fit(Workers workers) {
    Places points = pattern.points();
    PointPairs pairs =
        hasTrend()
            ? pattern.pairs(trend.at(points))
            : PointPairs.homogeneous(points.x(), points.y(), pattern.edges());
    return MinimumContrast.of(
        model,
        pattern.distances(),
        pairs.k(pattern.distances(), EdgeCorrection.Method.ISOTROPIC, workers));
  }

  /**
   * Tests for any clustering about the trend. K is too noisy for that where the intensity is low.
   */
  QuadratDispersion dispersion() {
    WindowCells cells = QuadratDispersion.cells(pattern.window(), pattern.points().size());
    return QuadratDispersion.of(pattern.points(), cells, trend.at(cells));
  }

  /**
   * Reports the trend, with errors that allow for these clusters, or with none the Poisson errors.
   */
  void reportTrend(Optional<MinimumContrast> clusters, Context context, Estimate estimate) {
    double[] poisson = trend.fit().poissonErrors();
    Optional<ClusteredErrors> errors =
        clusters.map(own -> ClusteredErrors.of(trend, own, pattern.window(), context));
    new CoefficientTable(
            trend.trend(),
            trend.fit().coefficients(),
            errors.map(ClusteredErrors::errors).orElse(poisson))
        .addTo(estimate, Optional.of(poisson));
    estimate.note(
        "The logarithm of the intensity is the intercept plus each term times its estimate. "
            + errors
                .map(
                    own ->
                        "standardError and the interval allow for the clustering, as the fitted "
                            + model.type()
                            + " process describes it; their own integral has an error of about "
                            + NumberText.number(100 * own.change(), 1)
                            + "%. poissonError would hold if the points were independent.")
                .orElse(
                    "The points show no clustering about it, so standardError is that of"
                        + " independent points."));
    trend.quadrature().report(estimate);
  }

  /** Warns if the window holds too few of some fitted clusters to show what they are like. */
  void warnOfFewClusters(MinimumContrast clusters, Estimate estimate) {
    double count = clusters.strength() * pattern.window().volume();
    if (model instanceof NeymanScottModel && count < FEWEST_CLUSTERS && !clusters.atLimit()) {
      estimate.warn(
          "the window holds only about "
              + NumberText.number(count, 2)
              + " of the fitted clusters, so their fitted numbers and any standard errors are"
              + " rough; clusters so large often stand for a trend, which more terms in --drift or"
              + " --covariate may explain");
    }
  }
}
