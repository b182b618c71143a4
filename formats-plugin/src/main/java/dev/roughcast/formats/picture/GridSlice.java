package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Tile;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plane through a grid, reduced or enlarged to pixels as its tiles come. Each pixel is the mean
 * of the nodes that it covers, or the middle one of them if the values are classes.
 */
final class GridSlice {
  private final Grid grid;
  private final Labels labels;
  private final MapView view;
  private final int across;
  private final int up;
  private final int normal;
  private final int width;
  private final int height;
  private final double[] sums;
  private final long[] counts;

  /** Prepares the plane of two axes through the middle of the third, with this longest side. */
  GridSlice(Grid grid, Labels labels, int across, int up, int side) {
    this(
        grid,
        labels,
        across,
        up,
        side,
        MapView.of(
            PlotAxis.ofCells(labels.axis(across), grid, across),
            PlotAxis.ofCells(labels.axis(up), grid, up),
            labels.onSphere()));
  }

  /** Does the same for a given view of the cells. */
  GridSlice(Grid grid, Labels labels, int across, int up, int side, MapView view) {
    this.labels = labels;
    this.grid = grid;
    this.across = across;
    this.up = up;
    normal = 3 - across - up;
    this.view = view;
    width = fitted(view.width(side), grid.points(across));
    height = fitted(view.height(side), grid.points(up));
    sums = new double[width * height];
    counts = new long[sums.length];
  }

  /** Returns the whole of a field in the plane. */
  static GridSlice of(Grid grid, Labels labels, double[] values, int side) {
    GridSlice slice = new GridSlice(grid, labels, 0, 1, side);
    slice.add(Tile.whole(grid), values);
    return slice;
  }

  MapView view() {
    return view;
  }

  /** Forgets the values so far. */
  void clear() {
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  /** Returns where the plane is, or nothing in 2-D. */
  String caption() {
    return grid.dimension() < 3
        ? ""
        : labels.axis(normal)
            + " = "
            + NumberText.number(grid.coordinate(normal, grid.points(normal) / 2), 10);
  }

  /** Returns the pixels by rows from the bottom, with NaN for one that has no value. */
  double[] pixels() {
    return IntStream.range(0, sums.length).mapToDouble(n -> sums[n] / (double) counts[n]).toArray();
  }

  /** Returns this plane's panel with the data that lie in its cells. */
  Panels.Panel marked(Panels.Panel panel, DataMarks marks) {
    double middle = grid.coordinate(normal, grid.points(normal) / 2);
    return marks.on(
        panel, across, up, place -> Math.abs(place[normal] - middle) <= grid.spacing(normal) / 2);
  }

  private boolean meets(Tile tile) {
    return depth(tile) >= 0 && depth(tile) < tile.count()[normal];
  }

  private int depth(Tile tile) {
    return grid.points(normal) / 2 - tile.start()[normal];
  }

  void add(Tile tile, double[] values) {
    int[] strides = {1, tile.count()[0], tile.count()[0] * tile.count()[1]};
    List<int[]> columns = spans(tile, across, width);
    for (int[] row : meets(tile) ? spans(tile, up, height) : List.<int[]>of()) {
      for (int[] column : columns) {
        double sum = 0;
        int count = 0;
        for (int j = row[1]; j < row[2]; j++) {
          for (int i = column[1]; i < column[2]; i++) {
            double value =
                values[depth(tile) * strides[normal] + j * strides[up] + i * strides[across]];
            if (!Double.isNaN(value)) {
              sum += value;
              count++;
            }
          }
        }
        sums[row[0] * width + column[0]] += sum;
        counts[row[0] * width + column[0]] += count;
      }
    }
  }

  /**
   * Returns each pixel on an axis that covers some of a tile, with the start and the end of that
   * within the tile.
   */
  private List<int[]> spans(Tile tile, int axis, int pixels) {
    return IntStream.range(0, pixels)
        .mapToObj(
            pixel -> {
              int first = (int) ((long) pixel * grid.points(axis) / pixels);
              int end = Math.max(first + 1, (int) ((pixel + 1L) * grid.points(axis) / pixels));
              if (!labels.classes().isEmpty()) {
                first += (end - first) / 2;
                end = first + 1;
              }
              return new int[] {
                pixel,
                Math.max(0, first - tile.start()[axis]),
                Math.min(tile.count()[axis], end - tile.start()[axis])
              };
            })
        .filter(span -> span[1] < span[2])
        .toList();
  }

  /**
   * A whole number of pixels per node, or of nodes per pixel, where that changes the size little.
   */
  private static int fitted(double wanted, int nodes) {
    double even =
        wanted >= nodes ? nodes * Math.rint(wanted / nodes) : nodes / Math.rint(nodes / wanted);
    return (int) (Math.abs(even / wanted - 1) < 0.02 ? even : wanted);
  }
}
