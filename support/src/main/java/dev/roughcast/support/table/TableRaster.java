package dev.roughcast.support.table;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a table as a raster: a bare matrix with its first row at the least y, or rows of
 * coordinates and a value.
 */
public final class TableRaster {
  /** Rows that fill fewer than one node in this many are scattered places that happen to align. */
  private static final double MOST_NODES_PER_ROW = 10;

  /** How far, in steps, a rounded coordinate may lie from its node. More would move real places. */
  private static final double OFF_NODE = 0.02;

  /**
   * A raster has no keys that pick its columns, so the usual names of each axis are tried in turn.
   */
  private static final List<List<String>> AXIS_NAMES =
      List.of(
          List.of("x", "lon", "long", "longitude", "east", "easting"),
          List.of("y", "lat", "latitude", "north", "northing"),
          List.of("z"));

  private TableRaster() {}

  /**
   * Returns the raster in a table, whose coordinates, if it has any, are called x, y and z, or are
   * the first of its bare columns.
   *
   * @throws Layout.Question if the layout is in doubt
   */
  public static Raster of(Columns columns) {
    Raster raster = isMatrix(columns) ? matrix(columns) : rows(columns);
    for (String warning : columns.table().warnings()) {
      raster = raster.warn(warning);
    }
    return columns.table().crs().map(raster::withCrs).orElse(raster);
  }

  private static Raster rows(Columns columns) {
    int[] data = columns.unlabelled();
    if (columns.bare() && data.length > 1 && data.length <= Columns.AXES.size() + 1) {
      return listed(columns, Arrays.copyOf(data, data.length - 1), data[data.length - 1]);
    }
    if (AXIS_NAMES.get(0).stream().noneMatch(columns::has)) {
      throw new InputException(
          columns.file()
              + " has no column \"x\"; name the columns of its coordinates x and y, or lon and"
              + " lat");
    }
    int value =
        columns.has("value") ? columns.find("", "value") : columns.table().columns().size() - 1;
    int[] axes =
        AXIS_NAMES.stream()
            .flatMap(names -> names.stream().filter(columns::has).limit(1))
            .mapToInt(axis -> columns.find("", axis))
            .filter(column -> column != value)
            .toArray();
    return listed(columns, axes, value);
  }

  /**
   * Tells a matrix from rows of places.
   *
   * @throws Layout.Question if the table could be either, and the user has not said which
   */
  public static boolean isMatrix(Columns columns) {
    if (columns.layout().isPresent()) {
      return columns.layout().get() == Layout.MATRIX;
    }
    int width = columns.unlabelled().length;
    if (columns.bare() && Layout.inDoubt(width, columns.table().rows())) {
      throw new Layout.Question(
          columns.file(),
          width,
          width > 2 && listsGrid(columns),
          width == 2 ? "; for one column with decimal commas, use --decimal comma" : "");
    }
    return columns.bare();
  }

  private static boolean listsGrid(Columns columns) {
    try {
      return rows(columns).grid().size() == columns.table().rows();
    } catch (InputException scattered) {
      return false;
    }
  }

  /** Returns a matrix, without the labels that R or pandas may have written around it. */
  public static Raster matrix(Columns source) {
    return LabelledMatrix.read(source);
  }

  /**
   * Returns the rows of the first sample, if the table is our own output of several; otherwise all.
   */
  public static int[] firstSample(Columns columns) {
    List<String> names = columns.table().columns();
    double[] samples =
        names.size() > 1 && names.subList(0, 2).equals(List.of("sample", "x"))
            ? columns.complete(0)
            : new double[columns.table().rows()];
    // A column that numbers the specimens has the same name, but starts at 1 or never repeats.
    boolean ours =
        samples[0] == 0
            && IntStream.range(1, samples.length).anyMatch(row -> samples[row] == samples[row - 1]);
    return IntStream.range(0, samples.length).filter(row -> !ours || samples[row] == 0).toArray();
  }

  /**
   * Returns the raster whose places and values are in these columns, or refuses places off a grid.
   */
  public static Raster listed(Columns columns, int[] axisColumns, int value) {
    List<double[]> axes = Arrays.stream(axisColumns).mapToObj(columns::complete).toList();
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
    if (!(Arrays.stream(counts).reduce(1, (a, b) -> a * b)
        <= Math.min(2e9, MOST_NODES_PER_ROW * columns.table().rows()))) {
      throw new InputException(
          columns.file() + " lists scattered places; a raster has its places on a regular grid");
    }
    Grid grid = grid(columns, min, spacing, counts);
    double[] listed = columns.table().numbers(value);
    double[] values = new double[(int) grid.size()];
    Arrays.fill(values, Double.NaN);
    BitSet seen = new BitSet();
    for (int row : firstSample(columns)) {
      int node = node(columns, grid, axes, row);
      if (seen.get(node)) {
        throw new InputException(
            columns.table().origin(row)
                + " repeats the place "
                + NumberText.place(grid, node)
                + "; keep one row for it");
      }
      seen.set(node);
      values[node] = listed[row];
    }
    return new Raster(grid, values, true);
  }

  private static Grid grid(Columns columns, double[] min, double[] spacing, double[] counts) {
    try {
      return Grid.spaced(
          min, spacing, Arrays.stream(counts).mapToInt(count -> (int) count).toArray());
    } catch (InputException e) {
      throw new InputException(columns.file() + " lists places that make no grid: " + e.problem());
    }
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
      if (Math.abs(cells - Math.rint(cells)) > OFF_NODE) {
        throw new InputException(
            columns.table().origin(row)
                + " lies between the pixels of step "
                + NumberText.number(grid.spacing(axis))
                + "; a raster has its places on a regular grid");
      }
      node = node * grid.points(axis) + (int) Math.rint(cells);
    }
    return node;
  }
}
