package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.fourier.Torus;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A covariance times Bohman's window along each axis, which ends where a torus has no more room.
 * The window is a covariance, so the product is one, and its embedding has no negative eigenvalue.
 * It falls slowly from 1 (on such tapers, see Gneiting, J. Multivar. Anal. 83, 2002). That suits a
 * covariance with a long but low tail, such as a hole effect.
 */
final class TaperedCovariance implements LatticeCovariance {
  /** Lags are grouped into bands, each this much longer than the last; so is a window's length. */
  private static final double GROWTH = 1.06;

  private final LatticeCovariance covariance;
  private final double[][] windows = new double[3][];

  /** Tapers a covariance for a torus that is longer than the grid on each of the grid's axes. */
  TaperedCovariance(LatticeCovariance covariance, Grid grid, Torus torus) {
    this.covariance = covariance;
    for (int axis = 0; axis < 3; axis++) {
      int length = torus.length(axis) - grid.points(axis) + 1;
      windows[axis] =
          IntStream.range(0, length).mapToDouble(lag -> window((double) lag / length)).toArray();
    }
  }

  private static double window(double u) {
    return u >= 1 ? 0 : (1 - u) * Math.cos(Math.PI * u) + Math.sin(Math.PI * u) / Math.PI;
  }

  @Override
  public double at(int i, int j, int k) {
    return covariance.at(i, j, k) * weight(0, i) * weight(1, j) * weight(2, k);
  }

  @Override
  public boolean mirrored() {
    return covariance.mirrored();
  }

  private double weight(int axis, int lag) {
    return Math.abs(lag) < windows[axis].length ? windows[axis][Math.abs(lag)] : 0;
  }

  @Override
  public double range(int axis) {
    return windows[axis].length - 1;
  }

  /**
   * Returns the lengths of a torus on which tapering stays within a target, or else of the largest
   * within a budget of cells. It lengthens the window that takes most from the worst lag, in turn.
   */
  static double[] lengths(LatticeCovariance covariance, Grid grid, double target, double budget) {
    Bands bands = new Bands(covariance, grid);
    double[] windows = {2, 2, 2};
    double[] lengths = torus(grid, windows);
    for (int axis = bands.tooShort(windows, target);
        axis >= 0;
        axis = bands.tooShort(windows, target)) {
      windows[axis] = Math.ceil(GROWTH * windows[axis]);
      double[] longer = torus(grid, windows);
      if (longer[0] * longer[1] * longer[2] > budget) {
        break;
      }
      lengths = longer;
    }
    return lengths;
  }

  private static double[] torus(Grid grid, double[] windows) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> grid.points(axis) == 1 ? 1 : grid.points(axis) + windows[axis] - 1)
        .toArray();
  }

  /** The largest correlation in each band of a grid's lags, which bounds what a window takes. */
  private static final class Bands {
    /** The longest lag in each band, by axis. */
    private final int[][] ends = new int[3][];

    private final double[][][] largest;

    Bands(LatticeCovariance covariance, Grid grid) {
      int[][] band = new int[3][];
      for (int axis = 0; axis < 3; axis++) {
        band[axis] = new int[grid.points(axis)];
        IntStream.Builder own = IntStream.builder();
        for (int from = 0, index = 0; from < grid.points(axis); index++) {
          int to = (int) Math.min(grid.points(axis), Math.max(from + 1, GROWTH * from));
          Arrays.fill(band[axis], from, to, index);
          own.add(to - 1);
          from = to;
        }
        ends[axis] = own.build().toArray();
      }
      largest = new double[ends[2].length][ends[1].length][ends[0].length];
      double variance = covariance.at(0, 0, 0);
      for (int k = 1 - grid.points(2); k < grid.points(2); k++) {
        for (int j = 1 - grid.points(1); j < grid.points(1); j++) {
          double[] row = largest[band[2][Math.abs(k)]][band[1][Math.abs(j)]];
          for (int i = 0; i < grid.points(0); i++) {
            row[band[0][i]] =
                Math.max(row[band[0][i]], Math.abs(covariance.at(i, j, k)) / variance);
          }
        }
      }
    }

    /** Returns the axis whose window takes most from the worst lag, or -1 if none is too short. */
    int tooShort(double[] windows, double target) {
      double[][] kept = new double[3][];
      Arrays.setAll(
          kept,
          axis ->
              Arrays.stream(ends[axis]).mapToDouble(lag -> window(lag / windows[axis])).toArray());
      double worst = target;
      int[] where = null;
      for (int k = 0; k < kept[2].length; k++) {
        for (int j = 0; j < kept[1].length; j++) {
          for (int i = 0; i < kept[0].length; i++) {
            double lost = largest[k][j][i] * (1 - kept[0][i] * kept[1][j] * kept[2][k]);
            if (lost > worst) {
              worst = lost;
              where = new int[] {i, j, k};
            }
          }
        }
      }
      if (where == null) {
        return -1;
      }
      int shortest = 0;
      for (int axis = 1; axis < 3; axis++) {
        shortest = kept[axis][where[axis]] < kept[shortest][where[shortest]] ? axis : shortest;
      }
      return shortest;
    }
  }
}
