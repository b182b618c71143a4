package dev.roughcast.inference.field;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.Observed;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fractal dimension, from how the mean squared increment V grows from lag 1 to lag 2: 3 -
 * log2(V(2) / V(1)) / 2 for a surface (Gneiting, Sevcikova and Percival, Stat. Sci. 27, 2012).
 */
public record Roughness(Arguments arguments) implements Estimator {
  private static final Parameter<String> METHOD =
      Parameter.choice(
              "method",
              "the increment: first or second differences along both axes, the difference across a"
                  + " square, or the median over single rows and columns",
              "isotropic",
              "filter",
              "square-increment",
              "transect")
          .optional();

  /** An increment at lag 1: the weights of nodes at these steps along x and y. */
  private record Increment(int[] i, int[] j, double[] weights) {
    Increment turned() {
      return new Increment(j, i, weights);
    }

    /** Returns the sum of squares and their number, over the first nodes in a box that fit. */
    double[] sum(Observed data, int lag, int[] from, int[] to) {
      Grid grid = data.grid();
      int[] offsets =
          IntStream.range(0, i.length).map(n -> lag * (j[n] * grid.points(0) + i[n])).toArray();
      int right = Math.min(to[0], grid.points(0) - lag * Arrays.stream(i).max().orElseThrow());
      int top = Math.min(to[1], grid.points(1) - lag * Arrays.stream(j).max().orElseThrow());
      double[] sum = new double[2];
      for (int y = from[1]; y < top; y++) {
        for (int node = y * grid.points(0) + from[0]; node < y * grid.points(0) + right; node++) {
          double increment = 0;
          for (int n = 0; n < offsets.length; n++) {
            increment += weights[n] * data.values()[node + offsets[n]];
          }
          if (!Double.isNaN(increment)) {
            sum[0] += increment * increment;
            sum[1]++;
          }
        }
      }
      return sum;
    }
  }

  private static final Increment FIRST =
      new Increment(new int[] {0, 1}, new int[2], new double[] {-1, 1});
  private static final Increment SECOND =
      new Increment(new int[] {0, 1, 2}, new int[3], new double[] {1, -2, 1});
  private static final Increment SQUARE =
      new Increment(new int[] {0, 1, 0, 1}, new int[] {0, 0, 1, 1}, new double[] {-1, 1, 1, -1});

  private static double meanSquare(
      Observed data, List<Increment> increments, int lag, int[] from, int[] to) {
    List<double[]> sums =
        increments.stream().map(increment -> increment.sum(data, lag, from, to)).toList();
    return sums.stream().mapToDouble(sum -> sum[0]).sum()
        / sums.stream().mapToDouble(sum -> sum[1]).sum();
  }

  private static double hurst(double first, double second) {
    return Math.log(second / first) / Math.log(4);
  }

  private static double transects(Observed data, Grid grid) {
    double[] sorted =
        IntStream.range(-grid.points(0), grid.points(1))
            .mapToDouble(
                line -> {
                  List<Increment> along = List.of(line < 0 ? FIRST.turned() : FIRST);
                  int[] from = {Math.max(0, -1 - line), Math.max(0, line)};
                  int[] to = {
                    line < 0 ? -line : grid.points(0), line < 0 ? grid.points(1) : line + 1
                  };
                  return hurst(
                      meanSquare(data, along, 1, from, to), meanSquare(data, along, 2, from, to));
                })
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return sorted.length == 0 ? Double.NaN : Summary.quantile(sorted, 0.5);
  }

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    DataKeys keys = new DataKeys(arguments, estimate);
    Observed data = keys.detrended(keys.field()).varying();
    String method =
        arguments
            .find(METHOD)
            .orElse(data.domain().dimension() == 1 ? "isotropic" : "square-increment");
    Grid grid =
        data.lattice()
            .filter(line -> line.dimension() == 1 && !method.equals("square-increment"))
            .orElseGet(() -> data.plane("roughness by " + method, 3));
    Increment increment =
        method.equals("filter") ? SECOND : method.equals("square-increment") ? SQUARE : FIRST;
    List<Increment> increments =
        method.equals("square-increment")
            ? List.of(SQUARE)
            : List.of(increment, increment.turned());
    int[] lags = {1, 2, 4, 8, 16};
    double[] squares =
        Arrays.stream(lags)
            .mapToDouble(
                lag ->
                    meanSquare(
                        data,
                        increments,
                        lag,
                        new int[2],
                        new int[] {grid.points(0), grid.points(1)}))
            .toArray();
    double hurst =
        method.equals("transect") ? transects(data, grid) : hurst(squares[0], squares[1]);
    if (!Double.isFinite(hurst)) {
      throw new InputException(
          "the increments at lags 1 and 2 are all missing or 0, so there is no roughness to"
              + " measure; try another --method");
    }
    estimate
        .with("method", method)
        .with("dimension", grid.dimension() + 1 - hurst)
        .with("hurst", hurst);
    for (int n = 0; n < lags.length; n++) {
      estimate.row("increments", List.of("lag", "meanSquare"), lags[n], squares[n]);
    }
    if (hurst > 0.97) {
      estimate.note(
          "A dimension near or below "
              + grid.dimension()
              + " means that the data are smooth at the grid's step.");
    }
    if (grid.dimension() == 2 && Math.abs(grid.spacing(0) / grid.spacing(1) - 1) > 0.01) {
      estimate.note("The steps along x and y differ, and are pooled as they are.");
    }
    double[] octaves = {0, 1, 2, 3, 4};
    return estimate.chart(
        new Chart(
            "Roughness by " + method,
            "log2 lag",
            "log2 mean squared increment",
            List.of(
                new Chart.Series(
                    "data",
                    Chart.Style.DOTS,
                    octaves,
                    Arrays.stream(squares).map(square -> Math.log(square) / Math.log(2)).toArray()),
                new Chart.Series(
                    "dimension " + NumberText.number(grid.dimension() + 1 - hurst, 4),
                    Chart.Style.LINE,
                    octaves,
                    Arrays.stream(octaves)
                        .map(n -> Math.log(squares[0]) / Math.log(2) + 2 * hurst * n)
                        .toArray()))));
  }

  /** Provides {@code roughness}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "roughness",
          "the fractal dimension of a raster or a profile",
          DataKeys.forField(METHOD));
    }

    @Override
    public String details() {
      return "The default is square-increment, as in Heinrich, Pakkanen and Veraart, or isotropic"
          + " for a\n"
          + "profile. The methods are those of the R package fractaldim with trim = FALSE.";
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new Roughness(arguments);
    }
  }
}
