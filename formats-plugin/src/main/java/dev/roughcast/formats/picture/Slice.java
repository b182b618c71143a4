package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.text.Words;

/**
 * A plane through a grid, reduced or enlarged to pixels.
 *
 * @param caption where the plane is, or nothing in 2-D
 * @param pixels by rows from the bottom; each is the mean of the nodes that it covers, or NaN if
 *     none has a value
 */
record Slice(String caption, Axis x, Axis y, int width, int height, double[] pixels) {
  /** Takes the plane of two axes through the middle of the third, with this longest side. */
  static Slice of(Grid grid, double[] values, int across, int up, int side) {
    int normal = 3 - across - up;
    int middle = grid.points(normal) / 2;
    Axis x = Axis.ofCells(grid, across);
    Axis y = Axis.ofCells(grid, up);
    double aspect = Panels.aspect(x, y);
    int width = pixels(side * Math.min(1, aspect), grid.points(across));
    int height = pixels(side / Math.max(1, aspect), grid.points(up));

    int[] strides = {1, grid.points(0), grid.points(0) * grid.points(1)};
    double[] pixels = new double[width * height];
    for (int row = 0; row < height; row++) {
      int j0 = node(row, height, grid.points(up));
      int j1 = Math.max(j0 + 1, node(row + 1, height, grid.points(up)));
      for (int column = 0; column < width; column++) {
        int i0 = node(column, width, grid.points(across));
        int i1 = Math.max(i0 + 1, node(column + 1, width, grid.points(across)));
        double sum = 0;
        int count = 0;
        for (int j = j0; j < j1; j++) {
          for (int i = i0; i < i1; i++) {
            double value = values[middle * strides[normal] + j * strides[up] + i * strides[across]];
            if (!Double.isNaN(value)) {
              sum += value;
              count++;
            }
          }
        }
        pixels[row * width + column] = sum / count;
      }
    }
    String caption =
        grid.dimension() < 3
            ? ""
            : "xyz".charAt(normal) + " = " + Words.number(grid.coordinate(normal, middle));
    return new Slice(caption, x, y, width, height, pixels);
  }

  /**
   * A whole number of pixels per node, or of nodes per pixel, where that changes the size little.
   */
  private static int pixels(double wanted, int nodes) {
    double even =
        wanted >= nodes ? nodes * Math.rint(wanted / nodes) : nodes / Math.rint(nodes / wanted);
    return (int) (Math.abs(even / wanted - 1) < 0.02 ? even : wanted);
  }

  private static int node(int pixel, int pixels, int nodes) {
    return (int) ((long) pixel * nodes / pixels);
  }
}
