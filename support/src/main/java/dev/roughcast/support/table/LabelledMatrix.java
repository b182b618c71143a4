package dev.roughcast.support.table;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a matrix of text whose first row and first column may be labels: numbers or coordinates.
 */
final class LabelledMatrix {
  /** Any two numbers are evenly spaced, so it takes three to tell labels from data. */
  private static final int FEWEST_LABELS = 3;

  /** Coordinates may be printed to a hundredth of their step. */
  private static final double UNEVEN = 0.02;

  private final List<double[]> columns;

  private LabelledMatrix(List<double[]> columns) {
    this.columns = columns;
  }

  static Raster read(Columns source) {
    Table table = source.table();
    Raster raster =
        new LabelledMatrix(Arrays.stream(source.unlabelled()).mapToObj(table::numbers).toList())
            .raster();
    return table.skippedLines() == 0
        ? raster
        : raster.note(
            "Left out "
                + NumberText.count(table.skippedLines(), "line")
                + " with no data between the rows; write NA for values that are missing.");
  }

  private double[] row(int j) {
    return columns.stream().mapToDouble(column -> column[j]).toArray();
  }

  private Raster raster() {
    double[] left = columns.get(0);
    if (left.length > 2 && columns.size() > 2 && Double.isNaN(left[0])) {
      double[] x = Arrays.copyOfRange(row(0), 1, columns.size());
      double[] y = Arrays.copyOfRange(left, 1, left.length);
      if (x[0] == 0 && y[0] == 0 && counts(x) && counts(y)) {
        return cells(1, 1);
      }
      // In a plane of data the second row runs on evenly from its first cell; after a label it does
      // not.
      if (even(x) && even(y) && !even(row(1))) {
        return placed(x, y);
      }
    }
    return withoutCountedLabels();
  }

  private Raster withoutCountedLabels() {
    double[] left = columns.get(0);
    boolean topCounts = columns.size() > 3 && left.length > 1 && counts(row(0));
    boolean leftCounts = left.length >= FEWEST_LABELS && columns.size() > 2 && counts(left);
    if (!topCounts && !leftCounts) {
      return warnedOfCoordinates(cells(0, 0));
    }
    String line =
        "first " + (topCounts ? "row" : "column") + " counts up by ones, and is taken for ";
    // Among whole numbers such a line may well be data.
    boolean labels =
        left.length > (topCounts ? 1 : FEWEST_LABELS)
            && columns.stream()
                .flatMapToDouble(Arrays::stream)
                .anyMatch(value -> Math.abs(value % 1) > 0);
    if (labels) {
      return cells(leftCounts && left.length > FEWEST_LABELS ? 1 : 0, topCounts ? 1 : 0)
          .note("The " + line + "labels.");
    }
    return cells(0, 0).warn("its " + line + "data; remove it if it holds labels");
  }

  /** Coordinates along one edge alone are evenly spaced, and lie outside the range of the data. */
  private Raster warnedOfCoordinates(Raster raster) {
    if (columns.size() < 2 || columns.get(0).length < 2) {
      return raster;
    }
    boolean top = even(row(0)) && farFrom(row(0), cells(0, 1));
    boolean left = even(columns.get(0)) && farFrom(columns.get(0), cells(1, 0));
    if (!top && !left) {
      return raster;
    }
    return raster.warn(
        "its first "
            + (top ? "row" : "column")
            + " is evenly spaced and unlike the rest, but is taken for data; remove it if it holds"
            + " coordinates");
  }

  /**
   * A trend would put a line just beyond the others, so it must be further off than they spread.
   */
  private static boolean farFrom(double[] line, Raster rest) {
    DoubleSummaryStatistics range =
        Arrays.stream(rest.values()).filter(Double::isFinite).summaryStatistics();
    double spread = range.getMax() - range.getMin();
    return rest.values().length > line.length
        && Arrays.stream(line)
            .allMatch(value -> value > range.getMax() + spread || value < range.getMin() - spread);
  }

  private static double step(double[] line) {
    return (line[line.length - 1] - line[0]) / (line.length - 1);
  }

  private static boolean even(double[] line) {
    double step = step(line);
    return line.length >= FEWEST_LABELS
        && IntStream.range(0, line.length)
            .allMatch(i -> Math.abs(line[i] - line[0] - i * step) < UNEVEN * Math.abs(step));
  }

  private static boolean counts(double[] line) {
    return (line[0] == 0 || line[0] == 1)
        && IntStream.range(0, line.length).allMatch(i -> line[i] == line[0] + i);
  }

  private Raster placed(double[] x, double[] y) {
    double[] values = new double[Math.multiplyExact(x.length, y.length)];
    Arrays.setAll(
        values, n -> columns.get(1 + ascending(x, n % x.length))[1 + ascending(y, n / x.length)]);
    Grid grid =
        Grid.spaced(
            new double[] {x[ascending(x, 0)], y[ascending(y, 0)]},
            new double[] {Math.abs(step(x)), Math.abs(step(y))},
            new int[] {x.length, y.length});
    return new Raster(grid, values, true)
        .warn(
            "its first row is taken for the cells' x and its first column for their y, since they"
                + " are evenly spaced and their corner is empty; transpose it if x runs down the"
                + " rows");
  }

  private static int ascending(double[] line, int index) {
    return step(line) > 0 ? index : line.length - 1 - index;
  }

  /** Returns the cells without so many columns on the left and rows at the top. */
  private Raster cells(int left, int top) {
    int width = columns.size() - left;
    int height = columns.get(0).length - top;
    double[] values = new double[Math.multiplyExact(width, height)];
    Arrays.setAll(values, n -> columns.get(left + n % width)[top + n / width]);
    int[] points = width == 1 ? new int[] {height} : new int[] {width, height};
    return new Raster(
        Grid.spaced(
            new double[points.length], Arrays.stream(points).mapToDouble(n -> 1).toArray(), points),
        values,
        false);
  }
}
