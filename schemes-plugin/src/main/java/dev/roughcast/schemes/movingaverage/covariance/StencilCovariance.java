package dev.roughcast.schemes.movingaverage.covariance;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Crop;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.fourier.Workspace;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.Arrays;

/**
 * The exact covariance of a stencil's field for unit noise and sigma = 1: the autocorrelation of
 * its weights, by one transform each way, plus that of its residuals. Immutable.
 *
 * <p>It is right at every lag of the grid. Along an axis where the stencil is wider than the grid,
 * longer lags wrap around; that is still a covariance, and an embedding may use it.
 */
public final class StencilCovariance implements LatticeCovariance {
  private final int[] reach;
  private final int[] lengths = new int[3];
  private final double[][] rows;

  StencilCovariance(Stencil stencil, Grid grid, Torus torus) {
    reach = stencil.reach().half();
    Arrays.setAll(lengths, torus::length);
    Workspace workspace =
        stencil.wrap(stencil.weights(), torus, torus.workspace(Workers.SERIAL, torus.length(0)));
    double scale = grid.cellVolume() / (double) torus.size();
    workspace.filter(
        (worker, strip) -> {
          for (int line = 0; line < strip.lines(); line++) {
            squareModulus(strip.re()[line], strip.im()[line], strip.width(), scale);
          }
        },
        Crop.whole(torus));
    rows = new double[lengths[1] * lengths[2]][];
    Arrays.setAll(rows, row -> workspace.row(0, row % lengths[1], row / lengths[1]));
    addResiduals(stencil, grid.cellVolume());
  }

  /** Returns a stencil's covariance on a grid's cells. */
  public static StencilCovariance of(Stencil stencil, Grid grid, FourierTransform fourier) {
    return new StencilCovariance(
        stencil, grid, Torus.atLeast(fourier, lengths(grid, stencil.reach().half())));
  }

  /** Returns the least lengths of the torus that this computation needs. */
  public static double[] lengths(Grid grid, int[] reach) {
    double[] least = new double[3];
    Arrays.setAll(least, a -> 2.0 * reach[a] + Math.min(grid.points(a), 2.0 * reach[a] + 1));
    return least;
  }

  private static void squareModulus(double[] re, double[] im, int width, double scale) {
    for (int i = 0; i < width; i++) {
      re[i] = scale * re[i] * re[i] + scale * im[i] * im[i];
      im[i] = 0;
    }
  }

  private void addResiduals(Stencil stencil, double volume) {
    Offsets near = stencil.near();
    for (int a = 0; a < near.count(); a++) {
      int[] from = near.offset(a);
      for (int b = 0; b < near.count(); b++) {
        int[] to = near.offset(b);
        row(to[1] - from[1], to[2] - from[2])[wrap(0, to[0] - from[0])] +=
            volume * stencil.residualProduct(from, to);
      }
    }
  }

  @Override
  public double at(int i, int j, int k) {
    return beyond(0, i) || beyond(1, j) || beyond(2, k) ? 0 : row(j, k)[wrap(0, i)];
  }

  @Override
  public double range(int axis) {
    return period(axis) > 0 ? Double.POSITIVE_INFINITY : 2.0 * reach[axis];
  }

  @Override
  public int period(int axis) {
    return lengths[axis] > 4L * reach[axis] ? 0 : lengths[axis];
  }

  private boolean beyond(int axis, int lag) {
    return Math.abs(lag) > 2L * reach[axis] && period(axis) == 0;
  }

  private double[] row(int j, int k) {
    return rows[wrap(2, k) * lengths[1] + wrap(1, j)];
  }

  /** Lags are never a whole turn or more. */
  private int wrap(int axis, int lag) {
    return lag < 0 ? lag + lengths[axis] : lag;
  }
}
