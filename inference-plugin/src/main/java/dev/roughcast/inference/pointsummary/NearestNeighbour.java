package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.pattern.ObservedPattern;

/** The nearest-neighbour function G. */
public record NearestNeighbour(Arguments arguments) implements Estimator {

  private static final Parameter<Long> BINS = SummaryData.bins(50);

  @Override
  public Estimate estimate(Resources resources) {
    SummaryData data = SummaryData.read(arguments, arguments.get(BINS));
    NearestDistances summary = new NearestDistances(data, NearestDistances.Variant.G, 0);
    CensoredDistances g = summary.g(data.points(), resources.sampling(0).workers());
    data.tabulate("g", summary.columns(g));
    return data.estimate().chart(summary.chart(summary.wording().title(), data, summary.lines(g)));
  }

  /** Provides {@code nearest-neighbour}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "nearest-neighbour",
          "the function G: the share of the points whose nearest neighbour is within each distance",
          DataKeys.forPattern(
              ObservedPattern.WINDOW,
              NearestDistances.MAX_DISTANCE,
              BINS,
              PointTypes.COLUMN,
              PointTypes.FROM,
              PointTypes.TO));
    }

    @Override
    public String details() {
      return """
      This is spatstat's Gest, or Gcross with from and to. The column border is its rs, which
      uses only the points that are at least r from the edge, and kaplanMeier is its km.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new NearestNeighbour(arguments);
    }
  }
}
