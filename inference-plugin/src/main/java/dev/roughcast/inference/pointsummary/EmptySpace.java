package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.density.WindowPixels;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The empty-space function F, and the function J of van Lieshout and Baddeley (Stat. Neerl. 50,
 * 1996).
 */
public record EmptySpace(Arguments arguments) implements Estimator {

  private static final Parameter<Long> BINS = SummaryData.bins(50);
  private static final Parameter<Long> PIXELS =
      WindowPixels.key(
          "the number of pixels along the window's longer side, from whose centres distances are"
              + " measured; left out, 1024");
  private static final Parameter<String> PLOT =
      Parameter.choice("plot", "which function the plot shows", "f", "j").orElse("f");

  /** About a million places, which put F within 0.001 or so of its limit. */
  private static final long USUAL_PIXELS = 1024;

  @Override
  public Estimate estimate(Resources resources) {
    SummaryData data = SummaryData.read(arguments, arguments.get(BINS));
    boolean plotJ = arguments.get(PLOT).equals("j");
    NearestDistances summary =
        new NearestDistances(
            data,
            plotJ ? NearestDistances.Variant.J : NearestDistances.Variant.F,
            arguments.find(PIXELS).orElse(USUAL_PIXELS));
    Workers workers = resources.sampling(0).workers();
    CensoredDistances f = summary.f(data.points(), workers);
    CensoredDistances j = summary.g(data.points(), workers).over(f);
    Map<String, double[]> columns = summary.columns(f);
    columns.put("jBorder", j.border());
    columns.put("jKaplanMeier", j.kaplanMeier());
    data.tabulate("f", columns);
    List<Chart.Series> lines =
        plotJ
            ? List.of(
                summary.series("Kaplan-Meier", Chart.Style.LINE, j.kaplanMeier()),
                summary.series("border", Chart.Style.LINE, j.border()),
                summary.series(
                    "Poisson",
                    Chart.Style.GUIDE,
                    Arrays.stream(summary.distances()).map(r -> 1).toArray()))
            : summary.lines(f);
    return data.estimate()
        .note(
            "J is (1 - G) / (1 - F). It is 1 for independent points and below 1 for clustered ones,"
                + " and it is unreliable where F is above "
                + NumberText.number(1 - NearestDistances.EMPTY_SHARE_OF_J)
                + ".")
        .chart(summary.chart(summary.wording().title(), data, lines));
  }

  /** Provides {@code empty-space}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "empty-space",
          "the function F, which is the share of the window within each distance of a point, and J",
          DataKeys.forPattern(
              ObservedPattern.WINDOW,
              NearestDistances.MAX_DISTANCE,
              BINS,
              PIXELS,
              PLOT,
              PointTypes.COLUMN,
              PointTypes.FROM,
              PointTypes.TO));
    }

    @Override
    public String details() {
      return """
      These are spatstat's Fest and Jest. The column border is its rs, and kaplanMeier is its km.
      With from and to, F is that of the type to, and J is spatstat's Jcross.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new EmptySpace(arguments);
    }
  }
}
