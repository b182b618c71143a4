package dev.roughcast.inference.patternfit;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.inference.pointsummary.OneType;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.support.text.NumberText;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Fits an intensity whose logarithm is linear in covariates, with errors that allow for clustering.
 */
public record IntensityFit(Arguments arguments) implements Estimator {
  private static final Parameter<String> CLUSTERING =
      Parameter.choice(
              "clustering",
              "the process that describes any clustering about the trend, for the standard errors",
              ResidualClusters.MODELS)
          .orElse(NeymanScottModel.THOMAS);

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    ResidualClusters residual = ResidualClusters.read(arguments, CLUSTERING, estimate);
    ObservedPattern pattern = residual.pattern();
    FittedTrend trend = residual.trend();
    QuadratDispersion dispersion = residual.dispersion();
    Optional<MinimumContrast> clusters =
        dispersion.clustered()
            ? Optional.of(residual.fit(resources.sampling(0).workers()))
            : Optional.empty();
    residual.reportTrend(clusters, arguments.context(), estimate);
    double[] coefficients = trend.fit().coefficients();
    double top = trend.fit().logLikelihood();
    estimate
        .with("logLikelihood", top)
        .with("aic", 2 * (coefficients.length - top))
        .with("clustered", dispersion.clustered());
    clusters.ifPresent(own -> reportClusters(residual, own, estimate));
    Spec model = Spec.of("poisson").with("intensity", trend.trend().exponential(coefficients));
    return estimate
        .scenario(trend.trend().scenario(model, pattern.windowSpec()))
        .chart(IntensityChart.of(trend, pattern));
  }

  private static void reportClusters(
      ResidualClusters residual, MinimumContrast clusters, Estimate estimate) {
    Map<String, Object> figures = new LinkedHashMap<>(Map.of("model", residual.model().type()));
    figures.putAll(residual.model().figures(clusters.strength(), clusters.size()));
    estimate
        .with("clustering", figures)
        .note(
            "The points cluster more than this intensity explains. The scenario, logLikelihood and"
                + " aic are those of independent points, so aic favours too many terms. For a"
                + " scenario with the clusters, run fit cluster with the same trend.");
    if (clusters.atLimit() && !clusters.unresolved()) {
      estimate.warn(
          "the points cluster, but K does not determine the clusters within a distance of "
              + NumberText.number(clusters.maxDistance())
              + ", so the standard errors are rough; change --max-distance or --clustering, or add"
              + " the terms that the trend lacks");
    }
    residual.warnOfFewClusters(clusters, estimate);
    if (!residual.hasTrend()) {
      HiddenTrend.warnOfFalseClusters(
          residual.pattern().points(), residual.pattern().window(), estimate);
    }
  }

  /** Provides {@code intensity}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          FIT,
          "intensity",
          "fits how the intensity of a point pattern depends on rasters and on the place",
          DataKeys.forPattern(
              ObservedPattern.WINDOW,
              Drift.RASTERS,
              Trend.FORMULAS,
              CLUSTERING,
              LogGaussianModel.COVARIANCE,
              ObservedPattern.MAX_DISTANCE,
              OneType.COLUMN,
              OneType.FROM));
    }

    @Override
    public String details() {
      return """
      The logarithm of the intensity is linear in the terms, and is fitted by the Poisson
      likelihood, as in spatstat's ppm. If the points cluster about the trend, the standard
      errors allow for that, as those of kppm do (Waagepetersen, Biometrics 63, 2007). The
      scenario is a Poisson process with the fitted intensity.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new IntensityFit(arguments);
    }
  }
}
