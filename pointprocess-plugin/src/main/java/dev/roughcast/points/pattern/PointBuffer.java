package dev.roughcast.points.pattern;

import dev.roughcast.api.Context;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;

/** The points of one pattern, in primitive arrays that the next pattern reuses. */
public final class PointBuffer {
  /** About the most that a Java array holds. */
  static final double MOST_POINTS = 2e9;

  /** Points are drawn in runs of this many, which stay in the cache until they are scaled. */
  private static final int CHUNK = 2048;

  private final int dimension;
  private final double[][] columns;
  private final Context context;
  private int count;

  PointBuffer(int dimension, int marks, int capacity, Context context) {
    this.dimension = dimension;
    this.context = context;
    columns = new double[dimension + marks][capacity];
  }

  /** Returns the number of points. */
  public int count() {
    return count;
  }

  /** Drops the points from this one on. */
  public void truncate(int kept) {
    count = kept;
  }

  /** Drops the points that lie outside a window. */
  public void clip(Window window) {
    double[] place = new double[3];
    int kept = 0;
    for (int point = 0; point < count; point++) {
      locate(point, place);
      if (window.contains(place[0], place[1], place[2])) {
        for (double[] column : columns) {
          column[kept] = column[point];
        }
        kept++;
      }
    }
    count = kept;
  }

  /** Makes room for about this many points, or refuses. */
  public void expect(double points) {
    double room = room(points);
    if (room > columns[0].length) {
      context.requireMemory(
          room > MOST_POINTS ? Double.POSITIVE_INFINITY : 8.0 * room * (columns.length + 1),
          "a pattern of " + NumberText.number(points, 3) + " points");
      Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], (int) room));
    }
  }

  /**
   * Returns a capacity six Poisson standard deviations above a mean, so that it seldom must grow.
   */
  static double room(double points) {
    return points + 6 * Math.sqrt(points) + 16;
  }

  /** Adds a point from three coordinates. */
  public void add(double[] place) {
    if (count == columns[0].length) {
      expect(1.25 * count);
    }
    columns[0][count] = place[0];
    if (dimension > 1) {
      columns[1][count] = place[1];
    }
    if (dimension > 2) {
      columns[2][count] = place[2];
    }
    count++;
  }

  /** Adds uniform points in a box. */
  public void addUniform(BoxWindow box, int added, RandomStream random) {
    if (count + added > columns[0].length) {
      expect(count + (double) added);
    }
    for (int end = count + added; count < end; count = Math.min(end, count + CHUNK)) {
      int to = Math.min(end, count + CHUNK);
      for (int axis = 0; axis < dimension; axis++) {
        random.uniforms(columns[axis], count, to);
        stretch(columns[axis], count, to, box.min(axis), box.side(axis));
      }
    }
  }

  private static void stretch(double[] values, int from, int to, double start, double length) {
    for (int i = from; i < to; i++) {
      values[i] = start + length * values[i];
    }
  }

  /** Reads a point's coordinates into the start of an array. */
  public void locate(int point, double[] place) {
    for (int axis = 0; axis < dimension; axis++) {
      place[axis] = columns[axis][point];
    }
  }

  /** Sets one of a point's marks. */
  public void mark(int point, int mark, double value) {
    columns[dimension + mark][point] = value;
  }

  /** Returns the points so far, in arrays that the next pattern reuses. */
  public Points view() {
    return new Points(
        count,
        Arrays.copyOf(columns, dimension),
        Arrays.copyOfRange(columns, dimension, columns.length));
  }
}
