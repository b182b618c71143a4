package dev.roughcast.inference.pointsummary;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.model.Model;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.density.Bandwidth;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.numerics.covariate.Drift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ripley's K and L with the isotropic and the translation correction, and a pointwise envelope from
 * simulations.
 */
public record RipleyK(Arguments arguments) implements Estimator {

  private static final Parameter<Long> BINS = SummaryData.bins(25);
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

  @Override
  public Estimate estimate(Resources resources) {
    SummaryData data = SummaryData.read(arguments, arguments.get(BINS));
    if (arguments.find(ENVELOPE).isEmpty()) {
      data.refuseRastersWithout(PointIntensity.known(arguments));
    }
    SecondOrder k = SecondOrder.k(data, 1);
    List<Chart.Series> series = new ArrayList<>();
    Map<String, double[]> columns = k.measure(resources.sampling(0).workers(), series);
    double[] isotropic = requireNonNull(columns.get("isotropic"));
    columns.put("lIsotropic", l(isotropic));
    columns.put("lTranslation", l(requireNonNull(columns.get("translation"))));
    if (arguments.find(ENVELOPE).isEmpty()) {
      series.add(k.series("Poisson", Chart.Style.GUIDE, k.poisson()));
    } else {
      List<double[]> simulated =
          NullModel.of(data, ENVELOPE)
              .measure(
                  arguments.get(SIMULATIONS).intValue(),
                  arguments.get(SEED),
                  resources,
                  k.statistic("isotropic"));
      double[] lower = RankEnvelope.pointwise(simulated, Math::min);
      double[] upper = RankEnvelope.pointwise(simulated, Math::max);
      columns.put("lower", lower);
      columns.put("upper", upper);
      series.add(k.series("envelope", Chart.Style.GUIDE, lower));
      series.add(k.series("", Chart.Style.GUIDE, upper));
      data.estimate()
          .with(
              "pValue",
              deviationTest(
                  Stream.concat(Stream.of(isotropic), simulated.stream()).map(k::plotted).toList()))
          .note(
              "lower and upper are the smallest and the largest K among the simulations, with the"
                  + " isotropic correction. A small pValue is evidence against the simulated model:"
                  + " it is the share of all the patterns whose L strays as far from the mean as"
                  + " the data's does. It is too high if the model was fitted to these data. For a"
                  + " band that holds at all distances at once, use analyze envelope.");
    }
    data.tabulate("k", columns);
    return data.estimate().chart(k.chart(k.wording().title(), data, series));
  }

  private static double[] l(double[] k) {
    return Arrays.stream(k).map(value -> Math.sqrt(value / Math.PI)).toArray();
  }

  /** Returns the share of the curves that stray as far from their mean as the first does. */
  private static double deviationTest(List<double[]> curves) {
    double[] sums = RankEnvelope.pointwise(curves, Double::sum);
    double[] gaps =
        curves.stream()
            .mapToDouble(
                own ->
                    IntStream.range(0, own.length)
                        .mapToDouble(n -> Math.abs(own[n] - sums[n] / curves.size()))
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
              SEED,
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
      K(r) is the mean number of other points within r of a point, divided by the intensity.
      L(r) is sqrt(K(r) / pi), which equals r for independent points. As in spatstat's Kest,
      the squared intensity is estimated by n (n - 1) / area^2. With an intensity this is
      spatstat's Kinhom, and with from and to it is Kcross.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new RipleyK(arguments);
    }
  }
}
