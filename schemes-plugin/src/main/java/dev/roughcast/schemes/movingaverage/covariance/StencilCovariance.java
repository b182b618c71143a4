package dev.roughcast.schemes.movingaverage.covariance;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Crop;
import dev.roughcast.numerics.fourier.MirroredValues;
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
  /**
   * Quadrature leaves the mirror images of a near cell's weight apart by up to about this share of
   * the largest weight.
   */
  private static final double ROUNDING = 1e-12;

  private final int[] reach;
  private final int[] lengths = new int[3];
  private final boolean mirrored;
  private final LatticeCovariance ofWeights;
  private final Offsets nearLags;
  private final double[] ofResiduals;

  StencilCovariance(Stencil stencil, Grid grid, Torus torus) {
    reach = stencil.reach().half();
    Arrays.setAll(lengths, torus::length);
    nearLags = new Offsets(Arrays.stream(stencil.near().half()).map(half -> 2 * half).toArray());
    ofResiduals = new double[nearLags.count()];
    Arrays.setAll(
        ofResiduals, n -> grid.cellVolume() * stencil.residualCovariance(nearLags.offset(n)));
    double scale = grid.cellVolume() / (double) torus.size();
    boolean mirroredWeights =
        MirroredValues.suits(torus) && mirrored(stencil.reach(), stencil.weights());
    mirrored = mirroredWeights && mirrored(nearLags, ofResiduals);
    ofWeights =
        mirroredWeights
            ? inOneQuadrant(stencil, torus, scale)
            : onWholeTorus(stencil, torus, scale);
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

  /** Returns whether some values are unchanged by reversing any one axis. */
  private static boolean mirrored(Offsets offsets, double[] values) {
    double limit = ROUNDING * Math.abs(values[values.length / 2]);
    int[] half = offsets.half();
    for (int k = -half[2]; k <= half[2]; k++) {
      for (int j = -half[1]; j <= half[1]; j++) {
        int row = offsets.index(0, j, k);
        int image = offsets.index(0, Math.abs(j), Math.abs(k));
        for (int i = -half[0]; i <= half[0]; i++) {
          if (!(Math.abs(values[row + i] - values[image + Math.abs(i)]) <= limit)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static LatticeCovariance inOneQuadrant(Stencil stencil, Torus torus, double scale) {
    Offsets reach = stencil.reach();
    MirroredValues values =
        new MirroredValues(
            torus,
            (row, j, k) -> {
              if (reach.contains(0, j, k)) {
                System.arraycopy(
                    stencil.weights(), reach.index(0, j, k), row, 0, reach.half()[0] + 1);
              }
            });
    values.transform();
    values.forEachRow(
        row -> {
          for (int i = 0; i < row.length; i++) {
            row[i] = scale * row[i] * row[i];
          }
        });
    values.transform();
    return values::at;
  }

  private static LatticeCovariance onWholeTorus(Stencil stencil, Torus torus, double scale) {
    Workspace workspace =
        stencil.wrap(stencil.weights(), torus, torus.workspace(Workers.SERIAL, torus.length(0)));
    workspace.filter(
        (worker, strip) -> {
          for (int line = 0; line < strip.lines(); line++) {
            squareModulus(strip.re()[line], strip.im()[line], strip.width(), scale);
          }
        },
        Crop.whole(torus));
    int height = torus.length(1);
    double[][] rows = new double[height * torus.length(2)][];
    Arrays.setAll(rows, row -> workspace.row(0, row % height, row / height));
    return (i, j, k) ->
        rows[wrap(k, torus.length(2)) * height + wrap(j, height)][wrap(i, torus.length(0))];
  }

  private static void squareModulus(double[] re, double[] im, int width, double scale) {
    for (int i = 0; i < width; i++) {
      re[i] = scale * re[i] * re[i] + scale * im[i] * im[i];
      im[i] = 0;
    }
  }

  /** Lags are never a whole turn or more. */
  private static int wrap(int lag, int length) {
    return lag < 0 ? lag + length : lag;
  }

  @Override
  public double at(int i, int j, int k) {
    return beyond(0, i) || beyond(1, j) || beyond(2, k)
        ? 0
        : ofWeights.at(i, j, k) + residualsAt(i, j, k);
  }

  /** On a short torus a lag and its image a turn away may both be near ones. */
  private double residualsAt(int i, int j, int k) {
    int[] half = nearLags.half();
    double sum = 0;
    for (int z = firstImage(2, k); z <= half[2]; z += lengths[2]) {
      for (int y = firstImage(1, j); y <= half[1]; y += lengths[1]) {
        for (int x = firstImage(0, i); x <= half[0]; x += lengths[0]) {
          sum += ofResiduals[nearLags.index(x, y, z)];
        }
      }
    }
    return sum;
  }

  /**
   * Returns the least lag that is a whole number of turns from a given one and not below the near
   * lags.
   */
  private int firstImage(int axis, int lag) {
    int image = wrap(lag, lengths[axis]);
    return image - lengths[axis] >= -nearLags.half()[axis] ? image - lengths[axis] : image;
  }

  @Override
  public double range(int axis) {
    return period(axis) > 0 ? Double.POSITIVE_INFINITY : 2.0 * reach[axis];
  }

  @Override
  public int period(int axis) {
    return lengths[axis] > 4L * reach[axis] ? 0 : lengths[axis];
  }

  @Override
  public boolean mirrored() {
    return mirrored;
  }

  private boolean beyond(int axis, int lag) {
    return Math.abs(lag) > 2L * reach[axis] && period(axis) == 0;
  }
}
