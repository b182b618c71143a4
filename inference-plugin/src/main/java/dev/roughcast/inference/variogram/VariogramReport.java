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
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The table and the chart of an empirical variogram, with any model beside it. */
record VariogramReport(EmpiricalVariogram variogram, Optional<Covariance> model, int dimension) {
  /** The model's curve has about one step for every two pixels of a picture. */
  private static final int CURVE_STEPS = 300;

  /** The curve starts at this share of the axis, just above 0, so that it shows the nugget. */
  private static final double CURVE_START = 1e-6;

  /**
   * A direction whose reach is this many times shorter than the longest would hug the chart's edge.
   */
  private static final double CRAMPED = 4;

  Estimate addTo(Estimate estimate, AxisLabels labels) {
    variogram.bins().forEach(bin -> addRow(bin, estimate));
    variogram.notes().forEach(estimate::note);
    List<Chart.Series> series = new ArrayList<>();
    series.add(
        new Chart.Series(
            "", Chart.Style.GUIDE, new double[] {0, variogram.maxDistance()}, new double[2]));
    for (DistanceClasses direction : variogram.classes()) {
      if (direction.bins().findAny().isPresent()) {
        addDirection(direction, series);
      } else {
        estimate.note("No pair of data lies in the direction " + direction.sector().label() + ".");
      }
    }
    noteBands(estimate);
    return estimate.chart(
        new Chart("Variogram", labels.distance(), labels.squared("semivariance"), series));
  }

  private void addRow(EmpiricalVariogram.Bin bin, Estimate estimate) {
    Map<String, Object> cells = cells(bin, dimension);
    cells.put("semivariance", bin.semivariance());
    model.ifPresent(own -> cells.put("model", bin.of(own, bin.distance(), dimension)));
    estimate.row("bins", List.copyOf(cells.keySet()), cells.values().toArray());
  }

  /** Returns the cells that say which pairs a class holds. */
  static Map<String, Object> cells(EmpiricalVariogram.Bin bin, int dimension) {
    Map<String, Object> cells = new LinkedHashMap<>();
    if (!bin.sector().isPooled()) {
      cells.put("direction", bin.sector().direction());
      if (dimension == 3) {
        cells.put("dip", bin.sector().dip());
      }
    }
    cells.put("pairs", (long) bin.pairs());
    cells.put("distance", bin.distance());
    return cells;
  }

  void noteBands(Estimate estimate) {
    variogram.classes().stream()
        .map(DistanceClasses::sector)
        .filter(sector -> dimension == 3 && sector.dip() == 0)
        .mapToDouble(sector -> sector.bands()[1])
        .filter(Double::isFinite)
        .findFirst()
        .ifPresent(
            band ->
                estimate.note(
                    "In the level directions, the two data of a pair differ in z by at most "
                        + NumberText.number(band, 3)
                        + ". The option --bandwidth sets that."));
  }

  private void addDirection(DistanceClasses direction, List<Chart.Series> series) {
    List<EmpiricalVariogram.Bin> bins = direction.bins().toList();
    boolean pooled = direction.sector().isPooled();
    double stretch = stretch(direction);
    String label = pooled ? "data" : direction.sector().label();
    series.add(
        new Chart.Series(
            stretch > 1 ? label + " (distance x " + NumberText.number(stretch) + ")" : label,
            Chart.Style.DOTS,
            bins.stream().mapToDouble(bin -> stretch * bin.distance()).toArray(),
            bins.stream().mapToDouble(EmpiricalVariogram.Bin::semivariance).toArray()));
    double[] lengths = lengths(direction);
    EmpiricalVariogram.Bin last = bins.get(bins.size() - 1);
    model.ifPresent(
        own ->
            series.add(
                new Chart.Series(
                    pooled ? "model" : "",
                    Chart.Style.LINE,
                    Arrays.stream(lengths).map(r -> stretch * r).toArray(),
                    Arrays.stream(lengths).map(r -> last.of(own, r, dimension)).toArray())));
  }

  /**
   * Returns the round factor by which the chart stretches a short direction, as a cross-section
   * does its heights.
   */
  double stretch(DistanceClasses direction) {
    double room = variogram.maxDistance() / direction.reach();
    double decade = Math.pow(10, Math.floor(Math.log10(room)));
    return room < CRAMPED ? 1 : decade * Math.floor(room / decade);
  }

  /** Returns the distances at which a model is drawn. */
  static double[] lengths(DistanceClasses direction) {
    return IntStream.rangeClosed(0, CURVE_STEPS)
        .mapToDouble(i -> direction.reach() * Math.max(CURVE_START, (double) i / CURVE_STEPS))
        .toArray();
  }
}
