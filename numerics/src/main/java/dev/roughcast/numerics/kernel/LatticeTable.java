package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.quadrature.SpatialFunction;

/**
 * An even function of the lag, which remembers its values at the lags between a grid's nodes.
 * Threads may share it if they may share the function.
 *
 * <p>Each node has a key, such that the difference of two keys tells the lag between their nodes.
 */
public final class LatticeTable implements SpatialFunction {
  /**
   * No more lags than this are remembered, which is 64 MB. Those that are longest on the last axis
   * are left out.
   */
  private static final int MOST_LAGS = 1 << 23;

  /** A lag within this share of a step from one of the lattice differs from it by rounding. */
  private static final double ON_LATTICE = 1e-7;

  private final SpatialFunction function;
  private final Grid grid;

  /** The numbers of lags along x and along y, of both signs. */
  private final long width;

  private final long height;

  /**
   * By the size of the difference of keys. A 0 is not yet known, and the least positive number
   * stands for a true 0.
   */
  private final double[] values;

  /** Starts an empty table. */
  public LatticeTable(SpatialFunction function, Grid grid) {
    this.function = function;
    this.grid = grid;
    width = 2L * grid.points(0) - 1;
    height = 2L * grid.points(1) - 1;
    values = new double[(int) Math.min(MOST_LAGS, key((int) grid.size() - 1) + 1)];
  }

  /** Returns the key of the node that has this position in a sample. */
  public long key(int node) {
    int row = node / grid.points(0);
    return (row / grid.points(1) * height + row % grid.points(1)) * width + node % grid.points(0);
  }

  /** Returns the value at the lag between the nodes that have these keys. */
  public double between(long a, long b) {
    long lag = Math.abs(a - b);
    if (lag >= values.length) {
      return computed(lag);
    }
    double value = values[(int) lag];
    if (value == 0) {
      value = computed(lag);
      value = value == 0 ? Double.MIN_VALUE : value;
      values[(int) lag] = value;
    }
    return value == Double.MIN_VALUE ? 0 : value;
  }

  /** Returns a weighted sum of the values {@link #between} some nodes and one other. */
  public double sum(long[] keys, double[] weights, long other) {
    double sum = 0;
    // With no call inside it, this loop keeps its numbers in registers.
    for (int n = 0; n < keys.length; n++) {
      long lag = Math.abs(keys[n] - other);
      if (lag >= values.length || Math.abs(values[(int) lag]) <= Double.MIN_VALUE) {
        return sumOneByOne(keys, weights, other);
      }
      sum += weights[n] * values[(int) lag];
    }
    return sum;
  }

  private double sumOneByOne(long[] keys, double[] weights, long other) {
    double sum = 0;
    for (int n = 0; n < keys.length; n++) {
      sum += weights[n] * between(keys[n], other);
    }
    return sum;
  }

  private double computed(long lag) {
    long row = (lag + width / 2) / width;
    long layer = (row + height / 2) / height;
    return function.at(
        (double) (lag - row * width) * grid.spacing(0),
        (double) (row - layer * height) * grid.spacing(1),
        (double) layer * grid.spacing(2));
  }

  @Override
  public double at(double x, double y, double z) {
    double i = x / grid.spacing(0);
    double j = y / grid.spacing(1);
    double k = z / grid.spacing(2);
    return withinGrid(i, 0) && withinGrid(j, 1) && withinGrid(k, 2)
        ? between((Math.round(k) * height + Math.round(j)) * width + Math.round(i), 0)
        : function.at(x, y, z);
  }

  private boolean withinGrid(double steps, int axis) {
    return Math.abs(steps - Math.rint(steps)) < ON_LATTICE
        && Math.abs(Math.rint(steps)) < grid.points(axis);
  }
}
