package dev.roughcast.numerics.geometry;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A k-d tree of places, which are known by their positions in a list. Threads may share it. */
public final class KdTree {
  /** A leaf is scanned whole. Smaller leaves mean more branches, and larger ones more distances. */
  private static final int LEAF = 16;

  /** The places in the tree's order, in which each node is a range that is halved. */
  private final int[] order;

  private final double[] x;
  private final double[] y;
  private final double[] z;

  private final double[] w;

  /** The number of coordinates of a place: 3 or 4. */
  private final int width;

  /** For each node, its lowest coordinates and then its highest. */
  private final double[] boxes;

  /** The first place of the list in each node, so that a node of later places is passed over. */
  private final int[] earliest;

  /** Receives a place that is near. */
  @FunctionalInterface
  interface Visitor {
    /** Takes the place's position in {@link #order}, and its squared distance. */
    void near(int slot, double squared);
  }

  /** Builds the tree of the first {@code count} places. */
  public KdTree(Places places, int count) {
    order = IntStream.range(0, count).toArray();
    int nodes = 4 * Integer.highestOneBit(Math.max(1, count / LEAF));
    width = places.width();
    boxes = new double[2 * width * nodes];
    earliest = new int[nodes];
    build(new double[][] {places.x(), places.y(), places.z(), places.w()}, 1, 0, count);
    Places sorted = places.select(order);
    x = sorted.x();
    y = sorted.y();
    z = sorted.z();
    w = sorted.w();
  }

  private int build(double[][] axes, int node, int from, int to) {
    int box = 2 * width * node;
    int widest = 0;
    for (int axis = 0; axis < width; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int slot = from; slot < to; slot++) {
        double coordinate = axes[axis][order[slot]];
        low = coordinate < low ? coordinate : low;
        high = coordinate > high ? coordinate : high;
      }
      boxes[box + axis] = low;
      boxes[box + width + axis] = high;
      if (high - low > boxes[box + width + widest] - boxes[box + widest]) {
        widest = axis;
      }
    }
    if (to - from <= LEAF) {
      earliest[node] = Arrays.stream(order, from, to).min().orElse(Integer.MAX_VALUE);
    } else {
      int middle = (from + to) >>> 1;
      OrderStatistics.select(axes[widest], order, from, to, middle);
      earliest[node] =
          Math.min(build(axes, 2 * node, from, middle), build(axes, 2 * node + 1, middle, to));
    }
    return earliest[node];
  }

  /** Returns the places in an order in which near ones mostly come together. Do not change it. */
  public int[] order() {
    return order;
  }

  /** Returns up to {@code most} places, nearest to a point first. */
  public int[] nearest(double[] point, int most) {
    return nearest(point, most, order.length);
  }

  /** The same, among the places whose position in the list is below a limit. */
  public int[] nearest(double[] point, int most, int limit) {
    return nearest(point, most, limit, place -> true);
  }

  /** The same, among those of them that pass a test. */
  public int[] nearest(double[] point, int most, int limit, IntPredicate allowed) {
    Search search =
        new Search(point, Math.min(most, Math.min(limit, order.length)), limit, allowed);
    if (search.found.length > 0) {
      search.visit(1, 0, order.length);
    }
    return search.count < search.found.length
        ? Arrays.copyOf(search.found, search.count)
        : search.found;
  }

  /** Visits the places whose squared distance from a point is below a limit. */
  void within(double[] point, double squared, Visitor visitor) {
    within(point, squared, visitor, 1, 0, order.length);
  }

  private void within(double[] point, double limit, Visitor visitor, int node, int from, int to) {
    if (toBox(point, node) >= limit) {
      return;
    }
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      within(point, limit, visitor, 2 * node, from, middle);
      within(point, limit, visitor, 2 * node + 1, middle, to);
      return;
    }
    for (int slot = from; slot < to; slot++) {
      double squared = toSlot(point, slot);
      if (squared < limit) {
        visitor.near(slot, squared);
      }
    }
  }

  private double toSlot(double[] point, int slot) {
    double dx = x[slot] - point[0];
    double dy = y[slot] - point[1];
    double dz = z[slot] - point[2];
    double dw = width > 3 ? w[slot] - point[3] : 0;
    return dx * dx + dy * dy + dz * dz + dw * dw;
  }

  private double toBox(double[] point, int node) {
    int box = 2 * width * node;
    double sum = 0;
    for (int axis = 0; axis < width; axis++) {
      double below = boxes[box + axis] - point[axis];
      double above = point[axis] - boxes[box + width + axis];
      // At most one of the two is positive, and this takes it without a branch.
      double gap = (below + Math.abs(below) + above + Math.abs(above)) / 2;
      sum += gap * gap;
    }
    return sum;
  }

  /** The nearest places so far, in order. */
  private final class Search {
    final int[] found;
    private final double[] distances;
    private final double[] point;
    private final int limit;
    private final IntPredicate allowed;
    private int count;
    private double furthest = Double.POSITIVE_INFINITY;

    Search(double[] point, int most, int limit, IntPredicate allowed) {
      this.allowed = allowed;
      this.point = point;
      this.limit = limit;
      found = new int[most];
      distances = new double[most];
    }

    void visit(int node, int from, int to) {
      if (earliest[node] >= limit) {
        return;
      }
      if (to - from <= LEAF) {
        for (int slot = from; slot < to; slot++) {
          double squared = toSlot(point, slot);
          if (squared < furthest && order[slot] < limit && allowed.test(order[slot])) {
            insert(order[slot], squared);
          }
        }
        return;
      }
      int middle = (from + to) >>> 1;
      double left = toBox(point, 2 * node);
      double right = toBox(point, 2 * node + 1);
      if (left <= right && left < furthest) {
        visit(2 * node, from, middle);
      }
      if (right < furthest) {
        visit(2 * node + 1, middle, to);
      }
      if (left > right && left < furthest) {
        visit(2 * node, from, middle);
      }
    }

    private void insert(int place, double squared) {
      int at = count < found.length ? count++ : count - 1;
      for (; at > 0 && distances[at - 1] > squared; at--) {
        distances[at] = distances[at - 1];
        found[at] = found[at - 1];
      }
      distances[at] = squared;
      found[at] = place;
      if (count == found.length) {
        furthest = distances[count - 1];
      }
    }
  }
}
