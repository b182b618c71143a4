package dev.roughcast.inference.pattern;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.numerics.geometry.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ripley's K and L with the isotropic and the translation correction, and an envelope from
 * simulations.
 */
public record RipleyK(Arguments arguments) implements Estimator {
  private static final Parameter<Long> BINS =
      Parameter.integer("bins", "the number of equal steps up to max-distance")
          .atLeast(1)
          .atMost(2000)
          .orElse(25);
  private static final Parameter<Spec> ENVELOPE =
      Parameter.spec(
              "envelope",
              "a scenario or a point process to compare with; it is simulated in the data's window",
              Model.KIND)
          .optional();
  private static final Parameter<Long> SIMULATIONS =
      Parameter.integer("simulations", "the number of patterns that are simulated for the envelope")
          .atLeast(1)
          .atMost(1e5)
          .orElse(99);
  private static final Parameter<Long> SEED =
      Parameter.integer("seed", "the seed of the envelope's simulations").orElse(1);

  private List<double[]> simulate(ObservedPattern pattern, Spec model, Resources resources) {
    Sampler sampler =
        arguments
            .context()
            .create(ENVELOPE.name(), Model.KIND, model)
            .plan(pattern.window())
            .sampler(resources.sampling(arguments.get(SEED)));
    int count = arguments.get(SIMULATIONS).intValue();
    List<double[]> all =
        IntStream.range(0, count)
            .mapToObj(
                index -> {
                  resources.progress(index, count);
                  return sampler.draw(index).points();
                })
            .filter(points -> points.count() > 1)
            .map(
                points ->
                    pattern
                        .k(
                            new Places(
                                2,
                                Arrays.copyOf(points.axes()[0], points.count()),
                                Arrays.copyOf(points.axes()[1], points.count()),
                                new double[points.count()]))[0])
            .toList();
    if (all.isEmpty()) {
      throw InputException.at(
          ENVELOPE.name(),
          "gives no pattern of two points or more in this window; raise its intensity");
    }
    return all;
  }

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    ObservedPattern pattern =
        ObservedPattern.read(arguments, arguments.get(BINS).intValue(), estimate);
    double[][] k = pattern.k(pattern.points());
    List<Chart.Series> series =
        new ArrayList<>(
            List.of(
                pattern.series("isotropic", Chart.Style.LINE, k[0]),
                pattern.series("translation", Chart.Style.LINE, k[1])));
    List<double[]> simulated =
        arguments
            .find(ENVELOPE)
            .map(model -> simulate(pattern, model, resources))
            .orElse(List.of());
    List<DoubleSummaryStatistics> ranges =
        IntStream.range(0, k[0].length)
            .mapToObj(n -> simulated.stream().mapToDouble(own -> own[n]).summaryStatistics())
            .toList();
    if (simulated.isEmpty()) {
      series.add(pattern.series("Poisson", Chart.Style.GUIDE, pattern.poisson()));
    } else {
      addEnvelope(pattern, ranges, series);
      estimate
          .with("simulations", simulated.size())
          .with("pValue", pValue(pattern, k[0], simulated))
          .note(
              "lower and upper are the smallest and the largest K among the simulations, with the"
                  + " isotropic correction. A small pValue is evidence against the simulated model:"
                  + " it is the share of all the patterns whose L strays as far from the mean as"
                  + " the data's does. It is too high if the model was fitted to these data.");
    }
    tabulate(pattern, k, ranges, !simulated.isEmpty(), estimate);
    if (!pattern.window().outline().isEmpty()) {
      estimate.note(
          "For the translation edge correction, the window's shape is approximated by 768 x 768"
              + " pixels.");
    }
    return estimate.chart(pattern.chart("Ripley's K", series));
  }

  private static void addEnvelope(
      ObservedPattern pattern, List<DoubleSummaryStatistics> ranges, List<Chart.Series> series) {
    series.add(
        pattern.series(
            "envelope",
            Chart.Style.GUIDE,
            ranges.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray()));
    series.add(
        pattern.series(
            "",
            Chart.Style.GUIDE,
            ranges.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray()));
  }

  private static void tabulate(
      ObservedPattern pattern,
      double[][] k,
      List<DoubleSummaryStatistics> ranges,
      boolean envelope,
      Estimate estimate) {
    List<String> columns =
        List.of(
            "r",
            "isotropic",
            "translation",
            "poisson",
            "lIsotropic",
            "lTranslation",
            "lower",
            "upper");
    for (int n = 0; n < k[0].length; n++) {
      double r = pattern.distances()[n];
      Object[] cells = {
        r,
        k[0][n],
        k[1][n],
        Math.PI * r * r,
        Math.sqrt(k[0][n] / Math.PI),
        Math.sqrt(k[1][n] / Math.PI),
        ranges.get(n).getMin(),
        ranges.get(n).getMax()
      };
      estimate.row("k", columns, Arrays.copyOf(cells, envelope ? 8 : 6));
    }
  }

  private static double pValue(
      ObservedPattern pattern, double[] observed, List<double[]> simulated) {
    List<double[]> all =
        Stream.concat(Stream.of(observed), simulated.stream()).map(pattern::centred).toList();
    double[] mean =
        IntStream.range(0, observed.length)
            .mapToDouble(n -> all.stream().mapToDouble(own -> own[n]).average().orElseThrow())
            .toArray();
    double[] gaps =
        all.stream()
            .mapToDouble(
                own ->
                    IntStream.range(0, own.length)
                        .mapToDouble(n -> Math.abs(own[n] - mean[n]))
                        .max()
                        .orElseThrow())
            .toArray();
    return (double) Arrays.stream(gaps).filter(gap -> gap >= gaps[0]).count() / gaps.length;
  }

  /** Provides {@code k}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "k",
          "Ripley's K and L, which show whether points in the plane are clustered or evenly spaced",
          DataKeys.forPattern(
              ObservedPattern.WINDOW,
              ObservedPattern.MAX_DISTANCE,
              BINS,
              ENVELOPE,
              SIMULATIONS,
              SEED));
    }

    @Override
    public String details() {
      return """
      K(r) is the mean number of other points within r of a point, divided by the intensity.
      L(r) is sqrt(K(r) / pi), which equals r for independent points. As in spatstat's Kest,
      the squared intensity is estimated by n (n - 1) / area^2.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new RipleyK(arguments);
    }
  }
}
