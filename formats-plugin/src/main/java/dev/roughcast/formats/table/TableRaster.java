package dev.roughcast.formats.table;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.text.Columns;
import dev.roughcast.numerics.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a table as a raster: a bare matrix with its first row at the least y, or rows of
 * coordinates and a value.
 */
public final class TableRaster {
  private static final List<String> AXES = List.of("x", "y", "z");

  private TableRaster() {}

  /**
   * Returns the raster in a table; of a table with a column called sample, that of the first
   * sample.
   */
  public static Raster of(Columns columns) {
    return columns.table().columns().get(0).equals("1") && !columns.has("x")
        ? matrix(columns.table())
        : listed(columns);
  }

  private static Raster matrix(Table table) {
    int width = table.columns().size();
    double[] values = new double[Math.multiplyExact(width, table.rows())];
    for (int i = 0; i < width; i++) {
      double[] column = table.numbers(i);
      for (int j = 0; j < column.length; j++) {
        values[j * width + i] = column[j];
      }
    }
    int[] points = width == 1 ? new int[] {table.rows()} : new int[] {width, table.rows()};
    return new Raster(
        Grid.spaced(
            new double[points.length], Arrays.stream(points).mapToDouble(n -> 1).toArray(), points),
        values,
        false);
  }

  private static Raster listed(Columns columns) {
    List<String> names = columns.table().columns();
    int value = columns.has("value") ? columns.find("", "value") : names.size() - 1;
    List<double[]> axes = new ArrayList<>();
    for (String axis : AXES) {
      if (axes.isEmpty() || (columns.has(axis) && columns.find("", axis) != value)) {
        axes.add(columns.complete(columns.find("", axis)));
      }
    }
    double[] min =
        axes.stream().mapToDouble(axis -> Arrays.stream(axis).min().orElseThrow()).toArray();
    double[] spacing = axes.stream().mapToDouble(TableRaster::step).toArray();
    double[] counts =
        IntStream.range(0, min.length)
            .mapToDouble(
                a ->
                    1
                        + Math.rint(
                            (Arrays.stream(axes.get(a)).max().orElseThrow() - min[a]) / spacing[a]))
            .toArray();
    if (Arrays.stream(counts).reduce(1, (a, b) -> a * b)
        > Math.min(2e9, 50.0 * columns.table().rows())) {
      throw new InputException(
          columns.file() + " lists scattered places; a raster has its places on a regular grid");
    }
    Grid grid =
        Grid.spaced(min, spacing, Arrays.stream(counts).mapToInt(count -> (int) count).toArray());
    double[] listed = columns.table().numbers(value);
    double[] samples =
        columns.has("sample")
            ? columns.complete(columns.find("", "sample"))
            : new double[listed.length];
    double[] values = new double[(int) grid.size()];
    Arrays.fill(values, Double.NaN);
    BitSet seen = new BitSet();
    for (int row = 0; row < listed.length; row++) {
      int node = node(columns, grid, axes, row);
      if (samples[row] == samples[0]) {
        if (seen.get(node)) {
          throw new InputException(
              columns.table().origin(row)
                  + " repeats the place "
                  + Words.place(grid, node)
                  + "; keep one row for it");
        }
        seen.set(node);
        values[node] = listed[row];
      }
    }
    return new Raster(grid, values, true);
  }

  /** The least gap, refined over the whole axis so that rounded coordinates do not add up. */
  private static double step(double[] coordinates) {
    double[] sorted = Arrays.stream(coordinates).sorted().toArray();
    double span = sorted[sorted.length - 1] - sorted[0];
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(gap -> gap > 1e-9 * span)
            .toArray();
    double least = Arrays.stream(gaps).min().orElse(1);
    return gaps.length == 0
        ? 1
        : span / Arrays.stream(gaps).map(gap -> Math.rint(gap / least)).sum();
  }

  private static int node(Columns columns, Grid grid, List<double[]> axes, int row) {
    int node = 0;
    for (int axis = axes.size() - 1; axis >= 0; axis--) {
      double cells = (axes.get(axis)[row] - grid.coordinate(axis, 0)) / grid.spacing(axis);
      if (Math.abs(cells - Math.rint(cells)) > 0.02) {
        throw new InputException(
            columns.table().origin(row)
                + " lies between the pixels of step "
                + Words.number(grid.spacing(axis))
                + "; a raster has its places on a regular grid");
      }
      node = node * grid.points(axis) + (int) Math.rint(cells);
    }
    return node;
  }
}
