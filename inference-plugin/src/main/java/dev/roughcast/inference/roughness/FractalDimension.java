package dev.roughcast.inference.roughness;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.inference.data.AxisLabels;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.data.Quantiles;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fractal dimension, from how the mean squared increment V grows from lag 1 to lag 2: 3 -
 * log2(V(2) / V(1)) / 2 for a surface (Gneiting, Sevcikova and Percival, Stat. Sci. 27, 2012).
 */
public record FractalDimension(Arguments arguments) implements Estimator {
  /** The first two give the estimate; the others show whether its power law goes on. */
  private static final int[] LAGS = {1, 2, 4, 8, 16};

  /** A smooth surface has a Hurst exponent of 1, and its estimate may fall a little short. */
  private static final double SMOOTH = 0.97;

  private static final Parameter<String> METHOD =
      Parameter.choice(
              "method",
              "the differences that are squared: first (isotropic) or second (filter) differences"
                  + " along both axes, the difference across a square of four cells"
                  + " (square-increment), or first differences on single rows and columns, whose"
                  + " median estimate is taken (transect)",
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
    double[] sum(ObservedField data, int lag, int[] from, int[] to) {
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
      ObservedField data, List<Increment> increments, int lag, int[] from, int[] to) {
    List<double[]> sums =
        increments.stream().map(increment -> increment.sum(data, lag, from, to)).toList();
    return sums.stream().mapToDouble(sum -> sum[0]).sum()
        / sums.stream().mapToDouble(sum -> sum[1]).sum();
  }

  private static double hurst(double first, double second) {
    return Math.log(second / first) / Math.log(4);
  }

  private static double transects(ObservedField data, Grid grid) {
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
    return sorted.length == 0 ? Double.NaN : Quantiles.of(sorted, 0.5);
  }

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    FieldReader reader = new FieldReader(arguments, estimate);
    ObservedField data = reader.detrended(reader.field()).varying();
    String method =
        arguments
            .find(METHOD)
            .orElse(data.domain().dimension() == 1 ? "isotropic" : "square-increment");
    Grid grid =
        data.lattice()
            .filter(line -> line.dimension() == 1 && !method.equals("square-increment"))
            .orElseGet(() -> data.plane("roughness by " + method, 3));
    List<Increment> increments =
        switch (method) {
          case "square-increment" -> List.of(SQUARE);
          case "filter" -> List.of(SECOND, SECOND.turned());
          default -> List.of(FIRST, FIRST.turned());
        };

    double[] squares =
        Arrays.stream(LAGS)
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
    return report(estimate.with("method", method), grid, squares, hurst)
        .chart(chart(method, squares, grid.dimension(), hurst, reader.labels()));
  }

  private static Estimate report(Estimate estimate, Grid grid, double[] squares, double hurst) {
    estimate.with("dimension", grid.dimension() + 1 - hurst).with("hurst", hurst);
    for (int n = 0; n < LAGS.length; n++) {
      estimate.row("increments", List.of("lag", "meanSquare"), LAGS[n], squares[n]);
    }
    if (hurst > SMOOTH) {
      estimate.note(
          "A dimension near or below "
              + grid.dimension()
              + " means that the data are smooth at the grid's step.");
    }
    if (grid.dimension() == 2 && Math.abs(grid.spacing(0) / grid.spacing(1) - 1) > 0.01) {
      estimate.note(
          "The cells are not square. A lag of one cell counts the same along x and along y.");
    }
    return estimate;
  }

  private static Chart chart(
      String method, double[] squares, int axes, double hurst, AxisLabels labels) {
    double[] octaves = IntStream.range(0, LAGS.length).asDoubleStream().toArray();
    return new Chart(
        "Roughness by " + method,
        "log2 of the lag (cells)",
        "log2 of the mean squared increment of " + labels.value(),
        List.of(
            new Chart.Series(
                "data",
                Chart.Style.DOTS,
                octaves,
                Arrays.stream(squares).map(square -> Math.log(square) / Math.log(2)).toArray()),
            new Chart.Series(
                "dimension " + NumberText.number(axes + 1 - hurst, 4),
                Chart.Style.LINE,
                octaves,
                Arrays.stream(octaves)
                    .map(n -> Math.log(squares[0]) / Math.log(2) + 2 * hurst * n)
                    .toArray())));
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
      return """
      A surface's dimension runs from 2 (smooth) to 3 (very rough), and a profile's from 1 to
      2. The default method is square-increment, as in Heinrich, Pakkanen and Veraart, or
      isotropic for a profile. The methods are those of the R package fractaldim with trim =
      FALSE.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new FractalDimension(arguments);
    }
  }
}
