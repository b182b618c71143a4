package dev.roughcast.runner.serve.preview;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.runner.serve.data.SentData;
import dev.roughcast.runner.serve.reply.PlacesReply;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.support.table.Columns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** The chart beside a picture: the sample's variogram against the model's, or a pattern's K. */
public final class SampleChart {
  /** Lags beyond this share of an axis have too few pairs to say much. */
  private static final double REACH = 0.4;

  /** A curve of this many points looks smooth, and a model's may each take an integral. */
  private static final int LAGS = 24;

  private SampleChart() {}

  /** Returns the chart of sample 0, unless the layer or the places have none. */
  public static Optional<Chart> of(
      Roughcast roughcast,
      Simulation simulation,
      Map<String, Object> scenario,
      long seed,
      String layer) {
    if (!simulation.plan().layers().contains(layer)
        || (!layer.equals(Layers.POINTS) && !simulation.classesOf(layer).isEmpty())
        || simulation.axes().sphere().isPresent()) {
      return Optional.empty();
    }
    Sample sample = simulation.sampler(seed).draw(0);
    Domain domain = simulation.domain();
    if (domain instanceof Window) {
      Points points = sample.points();
      double[][] axes =
          Arrays.stream(points.axes(), 0, domain.dimension())
              .map(axis -> Arrays.copyOf(axis, points.count()))
              .toArray(double[][]::new);
      return measured(
          roughcast,
          Spec.of("k").with("window", requireNonNull(scenario.get("window"))),
          Arrays.stream(axes).map(RawArray::of).toList(),
          Map.of());
    }
    double[] values = sample.layer(layer);

    Optional<Covariance> model =
        simulation
            .moments()
            .filter(any -> layer.equals(Layers.FIELD))
            .map(FieldMoments::covariance);
    int width = simulation.axes().dimension();
    if (domain.grid().isPresent()) {
      return Optional.of(alongAxes(domain.grid().get(), values, model, width));
    }
    return measured(
            roughcast,
            Spec.of("variogram"),
            PlacesReply.sites(domain).subList(0, simulation.axes().space()),
            Map.of("value", RawArray.of(Arrays.copyOf(values, (int) domain.size()))))
        .map(chart -> withModel(chart, model, width));
  }

  private static Optional<Chart> measured(
      Roughcast roughcast, Spec analysis, List<RawArray> axes, Map<String, RawArray> more) {
    Map<String, Object> columns = new LinkedHashMap<>();
    IntStream.range(0, axes.size())
        .forEach(axis -> columns.put(Columns.AXES.get(axis).name(), axes.get(axis)));
    columns.putAll(more);
    try {
      Object table = SentData.of(SentData.table(columns), "the sample").orElseThrow();
      return roughcast
          .estimate(Estimator.ANALYSIS, analysis.with("file", table), Path.of(""))
          .estimate()
          .chart();
    } catch (InputException unsuited) {
      // There are too few places, or K is asked off the plane. The page has no key to mend that.
      return Optional.empty();
    }
  }

  private static Chart withModel(Chart chart, Optional<Covariance> model, int width) {
    Chart.Series dots =
        chart.series().stream()
            .filter(own -> own.style() == Chart.Style.DOTS)
            .findFirst()
            .orElseThrow();
    double longest = Arrays.stream(dots.x()).max().orElse(0);
    double[] lags = IntStream.rangeClosed(1, LAGS).mapToDouble(n -> longest * n / LAGS).toArray();
    List<Chart.Series> series = new ArrayList<>();
    series.add(new Chart.Series("all directions", Chart.Style.DOTS, dots.x(), dots.y()));
    model.ifPresent(covariance -> series.add(curve("model along x", covariance, 0, width, lags)));
    return new Chart("Variogram", "distance", "semivariance", series);
  }

  /** Along an axis the lags are exact, so that an anisotropic model can be compared too. */
  private static Chart alongAxes(
      Grid grid, double[] values, Optional<Covariance> model, int width) {
    List<Chart.Series> series = new ArrayList<>();
    for (int axis = 0, stride = 1; axis < grid.dimension(); stride *= grid.points(axis++)) {
      int points = grid.points(axis);
      if (points == 1) {
        continue;
      }
      // The lags grow as squares, since the shortest tell the roughness.
      int[] steps =
          IntStream.rangeClosed(1, LAGS)
              .map(n -> (int) Math.ceil(REACH * points * n * n / LAGS / LAGS))
              .filter(step -> step < points)
              .distinct()
              .toArray();
      double spacing = grid.spacing(axis);
      double[] lags = Arrays.stream(steps).mapToDouble(step -> step * spacing).toArray();
      int apart = stride;
      String name = Columns.AXES.get(axis).name();
      series.add(
          new Chart.Series(
              "along " + name,
              Chart.Style.DOTS,
              lags,
              Arrays.stream(steps)
                  .mapToDouble(step -> semivariance(values, apart, points, step))
                  .toArray()));
      if (model.isPresent()) {
        series.add(curve("model", model.get(), axis, width, lags));
      }
    }
    return new Chart("Variogram", "distance", "semivariance", series);
  }

  private static double semivariance(double[] values, int stride, int points, int step) {
    return IntStream.range(0, values.length)
        .filter(node -> node / stride % points + step < points)
        .mapToDouble(node -> values[node + step * stride] - values[node])
        .filter(Double::isFinite)
        .map(difference -> difference * difference / 2)
        .average()
        .orElse(Double.NaN);
  }

  private static Chart.Series curve(
      String label, Covariance covariance, int axis, int width, double[] lags) {
    double sill = covariance.value(new double[width]);
    double[] values = new double[lags.length];
    for (int n = 0; n < lags.length; n++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      double[] lag = new double[width];
      lag[axis] = lags[n];
      values[n] = sill - covariance.value(lag);
    }
    return new Chart.Series(label, Chart.Style.LINE, lags, values);
  }
}
