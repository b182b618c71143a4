package dev.roughcast.inference.patternfit;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.inference.pointsummary.OneType;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;

/**
 * Fits a cluster process or a log-Gaussian Cox process by minimum contrast, on top of any trend.
 */
public record ClusterFit(Arguments arguments) implements Estimator {
  /**
   * Standard errors by which K must exceed a Poisson pattern's. It is more than the usual 2 because
   * the largest excess over all distances is taken.
   */
  private static final double CLEAR_EXCESS = 3;

  /**
   * For clusters within K's first step, a search up to this many steps resolves the largest of
   * them.
   */
  private static final int STEPS_TO_RESOLVE = 8;

  private static final Parameter<String> MODEL =
      Parameter.choice("model", "the process to fit", ResidualClusters.MODELS)
          .orElse(NeymanScottModel.THOMAS);

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    ResidualClusters residual = ResidualClusters.read(arguments, MODEL, estimate);
    ObservedPattern pattern = residual.pattern();
    ClusterModel model = residual.model();
    MinimumContrast fit = residual.fit(resources.sampling(0).workers());
    estimate.with("model", model.type());
    model.figures(fit.strength(), fit.size()).forEach(estimate::with);
    estimate.with("contrast", fit.contrast());
    boolean clustered =
        residual.hasTrend()
            ? residual.dispersion().clustered()
            : fit.excess(pattern.points().size(), pattern.window().volume()) >= CLEAR_EXCESS;
    warnOfDoubt(fit, clustered, residual.hasTrend(), estimate);
    if (clustered) {
      residual.warnOfFewClusters(fit, estimate);
    }
    if (residual.hasTrend()) {
      residual.reportTrend(
          Optional.of(fit).filter(own -> clustered), arguments.context(), estimate);
      if (model instanceof NeymanScottModel) {
        estimate.note(
            "mean-children is the average over the window. In the scenario it follows the trend.");
      }
    } else {
      HiddenTrend.warnOfFalseClusters(pattern.points(), pattern.window(), estimate);
    }
    Chart plot =
        pattern.chart(
            residual.hasTrend() ? "Cluster fit, and the trend's intensity" : "Cluster fit",
            List.of(
                pattern.series("data", Chart.Style.LINE, fit.observed()),
                pattern.series(model.type(), Chart.Style.LINE, fit.k()),
                pattern.series("Poisson", Chart.Style.GUIDE, pattern.poisson())));
    Spec process = model.process(fit.strength(), fit.size(), residual.trend());
    return estimate
        .scenario(residual.trend().trend().scenario(process, pattern.windowSpec()))
        .chart(
            new Chart(
                plot.title(),
                plot.xLabel(),
                plot.yLabel(),
                plot.series(),
                residual.trend().map(pattern.window())));
  }

  private static void warnOfDoubt(
      MinimumContrast fit, boolean clustered, boolean hasTrend, Estimate estimate) {
    double step = fit.distances()[0];
    String reach = NumberText.number(fit.maxDistance());
    boolean clear = clustered && !fit.model().faint(fit.strength());
    if (clear && fit.unresolved()) {
      estimate.warn(
          "the clusters are tighter than K's first step of "
              + NumberText.number(step, 2)
              + ", so their size is not determined; unless they are duplicated points, try"
              + " --max-distance "
              + NumberText.number(STEPS_TO_RESOLVE * step, 1));
    } else if (clear && fit.atLimit()) {
      estimate.warn(
          "the pattern shows no clusters within a distance of "
              + reach
              + " that determine the fit, though it is uneven, so the fitted numbers mean little;"
              + " raise --max-distance, or allow for a trend with --covariate or --drift");
    } else if (!clear) {
      estimate.warn(
          "the pattern shows no clusters within a distance of "
              + reach
              + (hasTrend ? " once its trend is allowed for" : "")
              + ", so the fitted numbers mean little; "
              + (hasTrend ? "use fit intensity" : "compare it with a Poisson process by analyze k")
              + ", or change --max-distance");
    }
  }

  /** Provides {@code cluster}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          FIT,
          "cluster",
          "fits a Thomas, Matern cluster or log-Gaussian Cox process to a point pattern, with any"
              + " trend",
          DataKeys.forPattern(
              MODEL,
              ObservedPattern.WINDOW,
              Drift.RASTERS,
              Trend.FORMULAS,
              LogGaussianModel.COVARIANCE,
              ObservedPattern.MAX_DISTANCE,
              OneType.COLUMN,
              OneType.FROM));
    }

    @Override
    public String details() {
      return """
      The fit is by minimum contrast: it brings the model's K function as near as it can to
      the data's, with the isotropic edge correction. A trend is fitted first, as by fit
      intensity, and K is then the inhomogeneous K. These are the settings of spatstat's kppm.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new ClusterFit(arguments);
    }
  }
}
