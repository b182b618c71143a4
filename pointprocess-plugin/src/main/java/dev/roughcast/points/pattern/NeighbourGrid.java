package dev.roughcast.points.pattern;

import dev.roughcast.api.model.Window;
import dev.roughcast.points.window.BoxWindow;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Numbered points in cells at least a radius wide, so that finding a place's neighbours costs the
 * same for any number of points. A point has a place, and is in the grid or not.
 */
public final class NeighbourGrid {
  private static final double[] NO_SIZE = new double[3];

  private final BoxWindow box;
  private final double squaredRadius;
  private final double[] scales = new double[3];
  private final int[] counts = {1, 1, 1};
  private final int[] around;
  private final int[] heads;
  private double[] places = new double[3 * 64];
  private int[] next = new int[64];
  private boolean[] flags = new boolean[64];

  /** How many of the last search's neighbours were flagged. */
  private int flagged;

  /**
   * Lays at most about two cells per point, with an empty border that spares any test for edges.
   */
  public NeighbourGrid(Window window, double radius, double points) {
    box = BoxWindow.around(window);
    squaredRadius = radius * radius;
    double side =
        Math.max(radius, Math.pow(box.volume() / (2 * points + 1), 1.0 / box.dimension()));
    for (int axis = 0; axis < box.dimension(); axis++) {
      int cells = (int) Math.max(1, Math.min(2 * points + 1, box.side(axis) / side));
      scales[axis] = cells / box.side(axis) * (1 - 1e-12);
      counts[axis] = cells + 2;
    }
    heads = new int[counts[0] * counts[1] * counts[2]];
    around =
        IntStream.range(0, (int) Math.pow(3, box.dimension()))
            .map(n -> n % 3 + counts[0] * (n / 3 % 3 + counts[1] * (n / 9)))
            .toArray();
    clear();
  }

  /** Takes every point out; their places stay. */
  public void clear() {
    Arrays.fill(heads, -1);
  }

  /** The first of the cells around a place. */
  private int corner(double x, double y, double z) {
    return (int) ((x - box.min(0)) * scales[0])
        + counts[0]
            * ((int) ((y - box.min(1)) * scales[1])
                + counts[1] * (int) ((z - box.min(2)) * scales[2]));
  }

  private int cell(int point) {
    return corner(places[3 * point], places[3 * point + 1], places[3 * point + 2])
        + around[around.length / 2];
  }

  /** Gives a place to a point that is not in the grid. */
  public void place(int point, double[] place) {
    if (point >= next.length) {
      next = Arrays.copyOf(next, point + point / 2);
      flags = Arrays.copyOf(flags, next.length);
      places = Arrays.copyOf(places, 3 * next.length);
    }
    places[3 * point] = place[0];
    places[3 * point + 1] = place[1];
    places[3 * point + 2] = place[2];
  }

  /** Reads a point's place. */
  public void locate(int point, double[] place) {
    place[0] = places[3 * point];
    place[1] = places[3 * point + 1];
    place[2] = places[3 * point + 2];
  }

  /** Puts a point that has a place into the grid. */
  public void insert(int point, boolean flag) {
    int cell = cell(point);
    next[point] = heads[cell];
    heads[cell] = point;
    flags[point] = flag;
  }

  /** Takes a point out, and returns whether it was in. */
  public boolean remove(int point) {
    int cell = cell(point);
    if (heads[cell] == point) {
      heads[cell] = next[point];
      return true;
    }
    int before = heads[cell];
    while (before >= 0 && next[before] != point) {
      before = next[before];
    }
    if (before >= 0) {
      next[before] = next[point];
    }
    return before >= 0;
  }

  /** Returns the flag that a point was inserted with. */
  public boolean flag(int point) {
    return flags[point];
  }

  /** Counts the points within the radius of a place, one at the place itself included. */
  public int neighbours(double[] place) {
    double x = place[0];
    double y = place[1];
    double z = place[2];
    int corner = corner(x, y, z);
    int count = 0;
    flagged = 0;
    for (int offset : around) {
      for (int point = heads[corner + offset]; point >= 0; point = next[point]) {
        double dx = places[3 * point] - x;
        double dy = places[3 * point + 1] - y;
        double dz = places[3 * point + 2] - z;
        if (dx * dx + dy * dy + dz * dz <= squaredRadius) {
          count++;
          flagged += flags[point] ? 1 : 0;
        }
      }
    }
    return count;
  }

  /** Returns how many of the neighbours that were last counted are flagged. */
  public int flaggedNeighbours() {
    return flagged;
  }

  /**
   * Returns the sum of a function of the distance to a place, over the points within the radius but
   * one.
   */
  public double sum(double[] place, int except, DoubleUnaryOperator term) {
    int corner = corner(place[0], place[1], place[2]);
    double sum = 0;
    for (int offset : around) {
      for (int point = heads[corner + offset]; point >= 0; point = next[point]) {
        double squared = squaredToFurthest(point, place, NO_SIZE);
        if (squared <= squaredRadius && point != except) {
          sum += term.applyAsDouble(Math.sqrt(squared));
        }
      }
    }
    return sum;
  }

  /** Returns whether any point but one, or -1 for none, is within the radius of a place. */
  public boolean hasNeighbour(double[] place, int except) {
    return covers(place, NO_SIZE, except);
  }

  /**
   * Returns whether one such point is within the radius of all of a box, given its centre and
   * half-sides.
   */
  public boolean covers(double[] centre, double[] halves, int except) {
    int corner = corner(centre[0], centre[1], centre[2]);
    for (int offset : around) {
      for (int point = heads[corner + offset]; point >= 0; point = next[point]) {
        if (squaredToFurthest(point, centre, halves) <= squaredRadius && point != except) {
          return true;
        }
      }
    }
    return false;
  }

  private double squaredToFurthest(int point, double[] centre, double[] halves) {
    double dx = Math.abs(places[3 * point] - centre[0]) + halves[0];
    double dy = Math.abs(places[3 * point + 1] - centre[1]) + halves[1];
    double dz = Math.abs(places[3 * point + 2] - centre[2]) + halves[2];
    return dx * dx + dy * dy + dz * dz;
  }
}
