package dev.roughcast.inference.variogram;

import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/**
 * One of several variograms that share a table and a chart.
 *
 * @param names the cells that tell its rows from the others'
 * @param statistic the name of the column that holds its values
 * @param unit what the chart divides them by
 * @param model gives a model's value at a distance, in the directions of a class's pairs
 */
public record VariogramCurve(
    String label,
    Map<String, Object> names,
    String statistic,
    EmpiricalVariogram variogram,
    double unit,
    Optional<ToDoubleBiFunction<EmpiricalVariogram.Bin, Double>> model) {
  /** A chart has colours for this many series. */
  public static final int MOST_SERIES = 9;

  /** Adds the table of some curves, and the notes on which pairs they use. */
  public static void tabulate(List<VariogramCurve> curves, int dimension, Estimate estimate) {
    List<String> statistics = curves.stream().map(VariogramCurve::statistic).distinct().toList();
    List<Map<String, Object>> rows = new ArrayList<>();
    Set<String> notes = new LinkedHashSet<>();
    for (VariogramCurve curve : curves) {
      for (EmpiricalVariogram.Bin bin : curve.variogram.bins()) {
        Map<String, Object> row = new LinkedHashMap<>(curve.names);
        row.putAll(VariogramReport.cells(bin, dimension));
        statistics.forEach(
            name -> row.put(name, name.equals(curve.statistic) ? bin.semivariance() : Double.NaN));
        curve.model.ifPresent(own -> row.put("model", own.applyAsDouble(bin, bin.distance())));
        rows.add(row);
      }
      for (String note : curve.variogram.notes()) {
        boolean shared = curves.stream().allMatch(other -> other.variogram.notes().contains(note));
        notes.add(shared ? note : curve.label + ": " + note);
      }
    }
    estimate.with("bins", rows);
    notes.forEach(estimate::note);
    curves.get(0).variogram.classes().stream()
        .filter(
            direction ->
                curves.stream()
                    .flatMap(curve -> curve.variogram.bins().stream())
                    .noneMatch(bin -> bin.sector().label().equals(direction.sector().label())))
        .forEach(
            direction ->
                estimate.note(
                    "No pair of data lies in the direction " + direction.sector().label() + "."));
    new VariogramReport(curves.get(0).variogram, Optional.empty(), dimension).noteBands(estimate);
  }

  /** Returns whether one chart can show all of some curves, in all their directions. */
  public static boolean fitOneChart(List<VariogramCurve> curves) {
    return curves.size() * Math.max(1, curves.get(0).variogram.directions()) <= MOST_SERIES;
  }

  /** Returns the chart of some curves. */
  public static Chart chart(
      String title, String xLabel, String yLabel, List<VariogramCurve> curves, int dimension) {
    List<Chart.Series> series = new ArrayList<>();
    series.add(
        new Chart.Series(
            "",
            Chart.Style.GUIDE,
            new double[] {0, curves.get(0).variogram.maxDistance()},
            new double[2]));
    for (VariogramCurve curve : curves) {
      curve.variogram.classes().stream()
          .filter(direction -> direction.bins().findAny().isPresent())
          .forEach(direction -> curve.draw(direction, curves.size() > 1, dimension, series));
    }
    return new Chart(
        curves.size() > 1 ? title : title + ": " + curves.get(0).label, xLabel, yLabel, series);
  }

  private void draw(
      DistanceClasses direction, boolean named, int dimension, List<Chart.Series> series) {
    List<EmpiricalVariogram.Bin> bins = direction.bins().toList();
    double stretch = new VariogramReport(variogram, Optional.empty(), dimension).stretch(direction);
    String prefix = named ? label + ", " : "";
    String legend = direction.sector().isPooled() ? label : prefix + direction.sector().label();
    series.add(
        new Chart.Series(
            stretch > 1 ? legend + " (distance x " + NumberText.number(stretch) + ")" : legend,
            Chart.Style.DOTS,
            bins.stream().mapToDouble(bin -> stretch * bin.distance()).toArray(),
            bins.stream().mapToDouble(bin -> bin.semivariance() / unit).toArray()));
    double[] lengths = VariogramReport.lengths(direction);
    EmpiricalVariogram.Bin last = bins.get(bins.size() - 1);
    model.ifPresent(
        own ->
            series.add(
                new Chart.Series(
                    "",
                    Chart.Style.LINE,
                    Arrays.stream(lengths).map(r -> stretch * r).toArray(),
                    Arrays.stream(lengths).map(r -> own.applyAsDouble(last, r) / unit).toArray())));
  }
}
