package dev.roughcast.inference.patternfit;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.inference.pattern.Boundary;
import dev.roughcast.numerics.quadrature.Kronecker;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A quadrature over a window: rectangular cells, each with one node, weighted by the exact area
 * that it shares with the window. Cells are numbered with x fastest.
 *
 * <p>The node of a cell that the edge cuts is the centroid of its part. That of a whole cell is
 * placed by a Kronecker sequence, so that the nodes cannot fall in step with a raster, a straight
 * jump in a formula or a lattice of points.
 */
final class WindowCells {
  /**
   * A share of a cell, or of the window's side, that is below this is rounding, even in map
   * coordinates.
   */
  private static final double ROUNDING = 1e-7;

  /** A node stays this share of its cell's side from the cell's edges. */
  private static final double BESIDE = 1e-6;

  private final double[] xBreaks;
  private final double[] yBreaks;
  private final double[] areas;
  private final double[] x;
  private final double[] y;

  /** Takes the cells' edges on each axis, from the window's least coordinate to its greatest. */
  WindowCells(Window window, double[] xBreaks, double[] yBreaks) {
    this.xBreaks = xBreaks;
    this.yBreaks = yBreaks;
    areas = new double[columns() * rows()];
    x = new double[areas.length];
    y = new double[areas.length];
    List<Boundary.Piece> edges =
        window.outline().isEmpty() ? List.of() : new Boundary(window, 0).pieces();
    double[] toTheLeft = new double[edges.isEmpty() ? 0 : 2 * areas.length];
    edges.forEach(edge -> add(edge, toTheLeft));
    for (int j = 0; j < rows(); j++) {
      double height = yBreaks[j + 1] - yBreaks[j];
      double rise = 0;
      double moment = 0;
      for (int i = columns() - 1; i >= 0; i--) {
        int cell = j * columns() + i;
        double width = xBreaks[i + 1] - xBreaks[i];
        double area = edges.isEmpty() ? width * height : areas[cell] + width * rise;
        boolean whole = area > (1 - ROUNDING) * width * height;
        areas[cell] = area > ROUNDING * width * height ? area : 0;
        x[cell] = whole ? width * scattered(cell, 0) : (x[cell] + width * width / 2 * rise) / area;
        y[cell] = whole ? height * scattered(cell, 1) : (y[cell] + width * moment) / area;
        x[cell] = xBreaks[i] + within(x[cell], width);
        y[cell] = yBreaks[j] + within(y[cell], height);
        if (edges.isEmpty()) {
          areas[cell] = window.contains(x[cell], y[cell], 0) ? area : 0;
        } else {
          rise += toTheLeft[2 * cell];
          moment += toTheLeft[2 * cell + 1];
        }
      }
    }
    // The outline of a disc is a polygon, whose area is a little smaller.
    double scale = window.volume() / Arrays.stream(areas).sum();
    Arrays.setAll(areas, cell -> areas[cell] * scale);
  }

  /** Returns about so many equal and nearly square cells in the box around a window. */
  static WindowCells even(Window window, double count) {
    return new WindowCells(window, breaks(window, 0, count), breaks(window, 1, count));
  }

  /** Returns the edges of such cells on one axis. */
  static double[] breaks(Window window, int axis, double count) {
    double length = window.max(axis) - window.min(axis);
    double other = window.max(1 - axis) - window.min(1 - axis);
    int steps =
        (int) Math.max(2, Math.min(count / 2, Math.rint(Math.sqrt(count * length / other))));
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(n -> n == steps ? window.max(axis) : window.min(axis) + length * n / steps)
        .toArray();
  }

  /** Returns the window's two ends on an axis, and between them the distinct ones of some edges. */
  static double[] breaks(Window window, int axis, DoubleStream edges) {
    double gap = ROUNDING * (window.max(axis) - window.min(axis));
    DoubleStream.Builder kept = DoubleStream.builder().add(window.min(axis));
    double last = window.min(axis);
    for (double edge : edges.sorted().toArray()) {
      if (edge > last + gap && edge < window.max(axis) - gap) {
        kept.add(edge);
        last = edge;
      }
    }
    return kept.add(window.max(axis)).build().toArray();
  }

  private static double scattered(int cell, int axis) {
    return Kronecker.fractionFromCentre(cell, axis);
  }

  /** Keeps a node off its cell's edges, where rounding could give it the next pixel's value. */
  private static double within(double offset, double length) {
    return Double.isNaN(offset)
        ? length / 2
        : Math.max(BESIDE * length, Math.min((1 - BESIDE) * length, offset));
  }

  /**
   * By Green's theorem, each part of an edge adds the strip between itself and its cell's left side
   * to that cell, and a strip of the whole width to each cell further left.
   */
  private void add(Boundary.Piece edge, double[] toTheLeft) {
    double dx = edge.length() * edge.east();
    double dy = edge.length() * edge.north();
    double[] cuts =
        Stream.of(
                DoubleStream.of(0, 1),
                crossings(xBreaks, edge.x(), dx),
                crossings(yBreaks, edge.y(), dy))
            .flatMapToDouble(own -> own)
            .sorted()
            .toArray();
    for (int part = 1; part < cuts.length; part++) {
      double middle = (cuts[part - 1] + cuts[part]) / 2;
      double share = cuts[part] - cuts[part - 1];
      int i = column(edge.x() + middle * dx);
      int j = row(edge.y() + middle * dy);
      double u = edge.x() - xBreaks[i] + middle * dx;
      double v = edge.y() - yBreaks[j] + middle * dy;
      double rise = share * dy;
      int cell = j * columns() + i;
      areas[cell] += rise * u;
      x[cell] += rise * (u * u + share * share * dx * dx / 12) / 2;
      y[cell] += rise * (u * v + share * share * dx * dy / 12);
      toTheLeft[2 * cell] += rise;
      toTheLeft[2 * cell + 1] += rise * v;
    }
  }

  private static DoubleStream crossings(double[] breaks, double from, double length) {
    double to = from + length;
    return IntStream.rangeClosed(
            interval(breaks, Math.min(from, to)) + 1, interval(breaks, Math.max(from, to)))
        .mapToDouble(n -> Math.min(1, (breaks[n] - from) / length));
  }

  private static int interval(double[] breaks, double coordinate) {
    int found = Arrays.binarySearch(breaks, coordinate);
    return Math.max(0, Math.min(breaks.length - 2, found >= 0 ? found : -found - 2));
  }

  int columns() {
    return xBreaks.length - 1;
  }

  int rows() {
    return yBreaks.length - 1;
  }

  /** Returns the column of the cell that holds an x, or the nearest column. */
  int column(double coordinate) {
    return interval(xBreaks, coordinate);
  }

  /** Returns the row of the cell that holds a y, or the nearest row. */
  int row(double coordinate) {
    return interval(yBreaks, coordinate);
  }

  /** Returns each cell's area within the window, which is 0 outside it; do not change them. */
  double[] areas() {
    return areas;
  }

  double[] x() {
    return x;
  }

  double[] y() {
    return y;
  }

  /** Returns the centres of cells that are {@link #even}. */
  Grid grid() {
    double width = (xBreaks[columns()] - xBreaks[0]) / columns();
    double height = (yBreaks[rows()] - yBreaks[0]) / rows();
    return Grid.spaced(
        new double[] {xBreaks[0] + width / 2, yBreaks[0] + height / 2},
        new double[] {width, height},
        new int[] {columns(), rows()});
  }

  /** Moves the node of each whole one of {@link #even} cells to its centre, as a map needs it. */
  WindowCells centred() {
    Grid grid = grid();
    for (int cell = 0; cell < areas.length; cell++) {
      if (areas[cell] > (1 - ROUNDING) * grid.cellVolume()) {
        x[cell] = grid.coordinate(0, cell % columns());
        y[cell] = grid.coordinate(1, cell / columns());
      }
    }
    return this;
  }

  /** Returns how many square cells of a side fill the box around a window. */
  static double countFor(Window window, double side) {
    return (window.max(0) - window.min(0)) / side * (window.max(1) - window.min(1)) / side;
  }
}
