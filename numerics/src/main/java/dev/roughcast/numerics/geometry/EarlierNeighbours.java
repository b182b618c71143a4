package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Metric;
import java.util.stream.IntStream;

/** A k-d tree that finds a place's nearest among those before it. Not thread-safe. */
public final class EarlierNeighbours {
  private final int dimension;
  private final double[][] axes;

  /** The tree: each range of this array has its splitting place in the middle. */
  private final int[] tree;

  /** The axis that each range is split on, at its middle. */
  private final byte[] splits;

  /** The first place in each range, so that a range of later places only is passed over. */
  private final int[] earliest;

  // The search in progress.
  private int target;
  private int[] found = new int[0];
  private double[] distances = new double[0];
  private int count;

  /** Builds the tree for places in their given order, with distances measured in a metric. */
  public EarlierNeighbours(Places places, Metric metric) {
    dimension = places.dimension();
    axes = new double[dimension][places.size()];
    double[] lag = new double[dimension];
    for (int i = 0; i < places.size(); i++) {
      for (int axis = 0; axis < dimension; axis++) {
        lag[axis] = places.axis(axis)[i] - places.axis(axis)[0];
      }
      double[] mapped = metric.map(lag);
      for (int axis = 0; axis < dimension; axis++) {
        axes[axis][i] = mapped[axis];
      }
    }
    tree = IntStream.range(0, places.size()).toArray();
    splits = new byte[tree.length];
    earliest = new int[tree.length];
    build(0, tree.length);
  }

  private int build(int from, int to) {
    if (from == to) {
      return Integer.MAX_VALUE;
    }
    int middle = (from + to) >>> 1;
    int axis = OrderStatistics.widestAxis(axes, tree, from, to);
    OrderStatistics.select(axes[axis], tree, from, to, middle);
    splits[middle] = (byte) axis;
    earliest[middle] = Math.min(tree[middle], Math.min(build(from, middle), build(middle + 1, to)));
    return earliest[middle];
  }

  /** Returns up to {@code most} places before this one, nearest first. */
  public int[] before(int place, int most) {
    target = place;
    found = new int[Math.min(place, most)];
    distances = new double[found.length];
    count = 0;
    visit(0, tree.length);
    return found;
  }

  private void visit(int from, int to) {
    int middle = (from + to) >>> 1;
    if (from == to || earliest[middle] >= target) {
      return;
    }
    double gap = axes[splits[middle]][target] - axes[splits[middle]][tree[middle]];
    visit(gap < 0 ? from : middle + 1, gap < 0 ? middle : to);
    if (count < found.length || gap * gap < distances[count - 1]) {
      if (tree[middle] < target) {
        offer(tree[middle]);
      }
      visit(gap < 0 ? middle + 1 : from, gap < 0 ? to : middle);
    }
  }

  private void offer(int place) {
    double distance = 0;
    for (double[] axis : axes) {
      distance += (axis[place] - axis[target]) * (axis[place] - axis[target]);
    }
    if (count == found.length && distance >= distances[count - 1]) {
      return;
    }
    int at = count < found.length ? count++ : count - 1;
    for (; at > 0 && distances[at - 1] > distance; at--) {
      distances[at] = distances[at - 1];
      found[at] = found[at - 1];
    }
    distances[at] = distance;
    found[at] = place;
  }
}
