package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An even function of the lag, which remembers its values at the lags between a grid's nodes.
 * Threads may share it if they may share the function.
 */
public final class LatticeTable implements SpatialFunction {
  /** No more lags than this are remembered, which is 128 MB at most. The longest are left out. */
  private static final double MOST_LAGS = 1 << 24;

  /** A lag within this share of a step from one of the lattice differs from it by rounding. */
  private static final double ON_LATTICE = 1e-7;

  private final SpatialFunction function;
  private final Grid grid;
  private final int[] reach = new int[3];

  /**
   * By z from 0, and then by y and by x from the most negative. A row is made when it is first
   * read, and a 0 in it is computed anew.
   */
  private final double[] @Nullable [] rows;

  /** Starts an empty table. */
  public LatticeTable(SpatialFunction function, Grid grid) {
    this.function = function;
    this.grid = grid;
    double share =
        Math.min(1, Math.pow(MOST_LAGS / (double) grid.size(), 1.0 / grid.dimension()) / 2);
    Arrays.setAll(reach, axis -> (int) (share * (grid.points(axis) - 1)));
    rows = new double[(reach[2] + 1) * (2 * reach[1] + 1)][];
  }

  /** Returns the value at a lag of so many steps along each axis. */
  public double atSteps(int i, int j, int k) {
    boolean reversed = k < 0 || (k == 0 && (j < 0 || (j == 0 && i < 0)));
    return reversed ? stored(-i, -j, -k) : stored(i, j, k);
  }

  private double stored(int i, int j, int k) {
    if (Math.abs(i) > reach[0] || Math.abs(j) > reach[1] || k > reach[2]) {
      return computed(i, j, k);
    }
    int index = k * (2 * reach[1] + 1) + j + reach[1];
    double[] row = rows[index];
    if (row == null) {
      row = new double[2 * reach[0] + 1];
      rows[index] = row;
    }
    double value = row[i + reach[0]];
    if (value == 0) {
      // The least number stands for a true 0.
      value = computed(i, j, k);
      value = value == 0 ? Double.MIN_VALUE : value;
      row[i + reach[0]] = value;
    }
    return value == Double.MIN_VALUE ? 0 : value;
  }

  private double computed(int i, int j, int k) {
    return function.at(i * grid.spacing(0), j * grid.spacing(1), k * grid.spacing(2));
  }

  @Override
  public double at(double x, double y, double z) {
    double i = x / grid.spacing(0);
    double j = y / grid.spacing(1);
    double k = z / grid.spacing(2);
    return whole(i) && whole(j) && whole(k)
        ? atSteps((int) Math.rint(i), (int) Math.rint(j), (int) Math.rint(k))
        : function.at(x, y, z);
  }

  private static boolean whole(double steps) {
    return Math.abs(steps - Math.rint(steps)) < ON_LATTICE && Math.abs(steps) < Integer.MAX_VALUE;
  }
}
