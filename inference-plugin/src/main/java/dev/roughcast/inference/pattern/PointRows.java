package dev.roughcast.inference.pattern;

import dev.roughcast.api.model.Window;

/**
 * Points sorted into rows, and along each row into narrow cells. The neighbours of a place are then
 * a few unbroken runs of the arrays, which hug its circle. Immutable.
 */
public final class PointRows {
  /** Runs of about this many points are long enough to hide the cost of finding them. */
  private static final double RUN = 40;

  final double[] x;
  final double[] y;
  final double[] weights;
  final int rows;
  final double bottom;
  final double height;
  private final int[] starts;
  private final int columns;
  private final double left;
  private final double perColumn;

  /** Sorts some weighted points of a window, for searches within about this distance. */
  public PointRows(WeightedPoints points, Window window, double distance) {
    int count = points.size();
    double wide = window.max(0) - window.min(0);
    double tall = window.max(1) - window.min(1);
    double spacing = Math.sqrt(window.volume() / Math.max(1, count));
    double wanted = Math.max(spacing, Math.min(distance, RUN * spacing * spacing / distance));
    rows = (int) Math.max(1, Math.min(count, tall / wanted));
    height = tall / rows;
    columns = Math.max(1, 2 * count / rows);
    left = window.min(0);
    bottom = window.min(1);
    perColumn = columns / wide;
    // A counting sort, after which a cell's points run from starts[cell] to starts[cell + 1].
    starts = new int[rows * columns + 2];
    int[] cells = new int[count];
    for (int i = 0; i < count; i++) {
      cells[i] = row(points.y()[i]) * columns + column(points.x()[i]);
      starts[cells[i] + 2]++;
    }
    for (int cell = 1; cell < starts.length; cell++) {
      starts[cell] += starts[cell - 1];
    }
    x = new double[count];
    y = new double[count];
    weights = new double[count];
    for (int i = 0; i < count; i++) {
      int to = starts[cells[i] + 1]++;
      x[to] = points.x()[i];
      y[to] = points.y()[i];
      weights[to] = points.weights()[i];
    }
  }

  /** Returns the points in their sorted order. */
  public WeightedPoints sorted() {
    return new WeightedPoints(x, y, weights);
  }

  int row(double at) {
    return Math.max(0, Math.min(rows - 1, (int) ((at - bottom) / height)));
  }

  private int column(double at) {
    return Math.max(0, Math.min(columns - 1, (int) ((at - left) * perColumn)));
  }

  /** Returns a position before which every point of the row lies to the left of a coordinate. */
  int first(int row, double at) {
    return starts[row * columns + column(at)];
  }

  /** Returns a position from which every point of the row lies to the right of a coordinate. */
  int end(int row, double at) {
    return starts[row * columns + column(at) + 1];
  }

  /** Returns how far a circle reaches to either side within a row. */
  double halfChord(int row, double centre, double squaredRadius) {
    double gap = Math.abs(bottom + (row + 0.5) * height - centre) - height / 2;
    double room = gap > 0 ? squaredRadius - gap * gap : squaredRadius;
    return room > 0 ? Math.sqrt(room) : 0;
  }

  /**
   * Returns the distance from a place to the nearest point, or infinity if that exceeds a limit.
   *
   * @param self the sorted position of a point to leave out, or -1
   */
  public double nearest(double px, double py, int self, double limit) {
    for (double radius = Math.min(height, limit); ; radius = Math.min(2 * radius, limit)) {
      double least = Double.POSITIVE_INFINITY;
      int last = row(py + radius);
      for (int row = row(py - radius); row <= last; row++) {
        int end = end(row, px + radius);
        for (int b = first(row, px - radius); b < end; b++) {
          double squared = (x[b] - px) * (x[b] - px) + (y[b] - py) * (y[b] - py);
          if (squared < least && b != self) {
            least = squared;
          }
        }
      }
      if (least <= radius * radius) {
        return Math.sqrt(least);
      }
      if (radius >= limit) {
        return Double.POSITIVE_INFINITY;
      }
    }
  }
}
