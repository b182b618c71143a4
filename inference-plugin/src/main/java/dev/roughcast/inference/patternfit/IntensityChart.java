package dev.roughcast.inference.patternfit;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.numerics.geometry.Places;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The picture of a fitted intensity: its map, and the observed intensity beside the fitted one on
 * strips of ground. The strips are cut by the term if there is only one, and else by the fitted
 * intensity.
 */
final class IntensityChart {
  /** With this many points expected in a strip, a Poisson count is good to a fifth. */
  private static final int POINTS_PER_STRIP = 25;

  private static final int FEWEST_STRIPS = 4;
  private static final int MOST_STRIPS = 20;

  /** On 256 x 256 cells a strip's area is known far better than its count. */
  private static final int CELLS = 1 << 16;

  private IntensityChart() {}

  static Chart of(FittedTrend fitted, ObservedPattern pattern) {
    Trend trend = fitted.trend();
    WindowCells cells = WindowCells.even(pattern.window(), CELLS);
    double[] intensity = fitted.at(cells);
    Places points = pattern.points();
    String unit = "points per unit area";
    if (trend.terms().size() > 1) {
      return chart(
          "fitted intensity (" + unit + ")",
          intensity,
          fitted.at(points),
          cells,
          intensity,
          fitted.map(pattern.window()));
    }
    Trend across = trend.isConstant() ? Trend.of(List.of("x")) : trend;
    return chart(
        across.terms().get(0),
        across.at(cells)[0],
        across.at(points)[0],
        cells,
        intensity,
        fitted.map(pattern.window()));
  }

  private static Chart chart(
      String label,
      double[] atCells,
      double[] atPoints,
      WindowCells cells,
      double[] intensity,
      Optional<Raster> map) {
    double[] cuts = cuts(atPoints);
    double[] areas = new double[cuts.length + 1];
    double[] middles = new double[areas.length];
    double[] expected = new double[areas.length];
    double[] counts = new double[areas.length];
    for (int cell = 0; cell < atCells.length; cell++) {
      double area = cells.areas()[cell];
      if (area > 0) {
        int strip = strip(cuts, atCells[cell]);
        areas[strip] += area;
        middles[strip] += area * atCells[cell];
        expected[strip] += area * intensity[cell];
      }
    }
    Arrays.stream(atPoints).forEach(value -> counts[strip(cuts, value)]++);
    int[] used = IntStream.range(0, areas.length).filter(n -> areas[n] > 0).toArray();
    UnaryOperator<double[]> mean =
        sums -> Arrays.stream(used).mapToDouble(n -> sums[n] / areas[n]).toArray();
    return new Chart(
        "Intensity fit",
        label,
        "intensity (points per unit area)",
        List.of(
            new Chart.Series("observed", Chart.Style.DOTS, mean.apply(middles), mean.apply(counts)),
            new Chart.Series(
                "fitted", Chart.Style.LINE, mean.apply(middles), mean.apply(expected))),
        map);
  }

  /** Returns the values at which strips with about equally many points meet. */
  private static double[] cuts(double[] atPoints) {
    double[] sorted = Arrays.stream(atPoints).sorted().toArray();
    int strips = Math.max(FEWEST_STRIPS, Math.min(MOST_STRIPS, sorted.length / POINTS_PER_STRIP));
    // A class of ground gives many points one value, and gets a strip of its own from a cut on each
    // side.
    return IntStream.range(1, strips)
        .map(n -> (int) ((long) n * sorted.length / strips))
        .mapToObj(
            n ->
                sorted[n] == sorted[Math.max(0, n - sorted.length / strips)]
                    ? DoubleStream.of(sorted[n], Math.nextUp(sorted[n]))
                    : DoubleStream.of(sorted[n]))
        .flatMapToDouble(own -> own)
        .distinct()
        .sorted()
        .toArray();
  }

  private static int strip(double[] cuts, double value) {
    int found = Arrays.binarySearch(cuts, value);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
