package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.density.Bandwidth;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.inference.pattern.PointPairs;
import dev.roughcast.numerics.covariate.Drift;
import java.util.ArrayList;
import java.util.List;

/** The pair correlation function, with the isotropic and the translation correction. */
public record PairCorrelation(Arguments arguments) implements Estimator {

  private static final Parameter<Long> BINS = SummaryData.bins(50);

  @Override
  public Estimate estimate(Resources resources) {
    SummaryData data = SummaryData.read(arguments, arguments.get(BINS));
    data.refuseRastersWithout(PointIntensity.known(arguments));
    SecondOrder g = SecondOrder.pairCorrelation(data, 1);
    List<Chart.Series> series = new ArrayList<>();
    data.tabulate("pairCorrelation", g.measure(resources.sampling(0).workers(), series));
    series.add(g.series("Poisson", Chart.Style.GUIDE, g.poisson()));
    return data.estimate()
        .note(
            "Values at distances below halfWidth are biased. Before they are smoothed, distances"
                + " are rounded by at most halfWidth / "
                + 2 * PointPairs.CLASSES_PER_HALF_WIDTH
                + ".")
        .chart(g.chart(g.wording().title(), data, series));
  }

  /** Provides {@code pair-correlation}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "pair-correlation",
          "the pair correlation, which shows at which distances points attract or repel each other",
          DataKeys.forPattern(
              ObservedPattern.WINDOW,
              ObservedPattern.MAX_DISTANCE,
              BINS,
              SecondOrder.HALF_WIDTH,
              PointIntensity.KEY,
              Drift.RASTERS,
              Bandwidth.VALUE,
              Bandwidth.RULE,
              SecondOrder.RENORMALISE,
              PointTypes.COLUMN,
              PointTypes.FROM,
              PointTypes.TO));
    }

    @Override
    public String details() {
      return """
      g(r) is the number of pairs at the distance r over the number that independent points
      would have. It is spatstat's pcf with the divisor r, whose bw is half-width / sqrt(5).
      With an intensity it is pcfinhom, and with from and to it is pcfcross.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new PairCorrelation(arguments);
    }
  }
}
