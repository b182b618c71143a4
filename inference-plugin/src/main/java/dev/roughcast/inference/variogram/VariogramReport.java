package dev.roughcast.inference.variogram;

import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.AxisLabels;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The table and the chart of an empirical variogram, with any model beside it. */
record VariogramReport(EmpiricalVariogram variogram, Optional<Covariance> model, int dimension) {
  private static final List<String> COLUMNS =
      List.of("direction", "pairs", "distance", "semivariance", "model");

  /** The model's curve has about one step for every two pixels of a picture. */
  private static final int CURVE_STEPS = 300;

  /** The curve starts at this share of the axis, just above 0, so that it shows the nugget. */
  private static final double CURVE_START = 1e-6;

  Estimate addTo(Estimate estimate, AxisLabels labels) {
    List<EmpiricalVariogram.Bin> bins = variogram.bins();
    int from = variogram.directions() == 0 ? 1 : 0;
    int to = model.isPresent() ? 5 : 4;
    for (EmpiricalVariogram.Bin bin : bins) {
      Object[] cells = {
        bin.direction(),
        (long) bin.pairs(),
        bin.distance(),
        bin.semivariance(),
        model.map(own -> bin.of(own, bin.distance(), dimension)).orElse(0.0)
      };
      estimate.row("bins", COLUMNS.subList(from, to), Arrays.copyOfRange(cells, from, to));
    }
    List<Chart.Series> series = new ArrayList<>();
    series.add(
        new Chart.Series(
            "", Chart.Style.GUIDE, new double[] {0, variogram.maxDistance()}, new double[2]));
    bins.stream()
        .collect(
            Collectors.groupingBy(
                EmpiricalVariogram.Bin::direction, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(direction -> addDirection(direction, series));
    return estimate.chart(
        new Chart("Variogram", labels.distance(), labels.squared("semivariance"), series));
  }

  private void addDirection(List<EmpiricalVariogram.Bin> bins, List<Chart.Series> series) {
    boolean pooled = variogram.directions() == 0;
    EmpiricalVariogram.Bin last = bins.get(bins.size() - 1);
    series.add(
        new Chart.Series(
            pooled ? "data" : NumberText.number(last.direction()) + " degrees",
            Chart.Style.DOTS,
            bins.stream().mapToDouble(EmpiricalVariogram.Bin::distance).toArray(),
            bins.stream().mapToDouble(EmpiricalVariogram.Bin::semivariance).toArray()));
    double[] lengths =
        IntStream.rangeClosed(0, CURVE_STEPS)
            .mapToDouble(
                i -> variogram.maxDistance() * Math.max(CURVE_START, (double) i / CURVE_STEPS))
            .toArray();
    model.ifPresent(
        own ->
            series.add(
                new Chart.Series(
                    pooled ? "model" : "",
                    Chart.Style.LINE,
                    lengths,
                    Arrays.stream(lengths).map(r -> last.of(own, r, dimension)).toArray())));
  }
}
