package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Torus;
import java.util.Arrays;

/**
 * A lower limit on {@link Embedding#clipped}, at a small share of the embedding's cost. Every
 * so-many cells of a torus form a smaller torus, whose eigenvalues are sums of the larger one's, so
 * they cannot be more negative than those. For a field that is smooth over those cells, the limit
 * is close to the figure itself.
 */
final class NegativeEigenvalueBound {
  /** The longest stride. It leaves about a twentieth of a plane's cells, and keeps most detail. */
  private static final int STRIDE = 5;

  /** A torus with fewer cells than this is embedded in a millisecond or two. */
  private static final int QUICK_CELLS = 1 << 14;

  private final LatticeCovariance covariance;
  private final Torus torus;
  private final FourierTransform fourier;
  private final AxisPeriodisation[] axes = new AxisPeriodisation[3];

  /** Prepares to bound the embedding of a grid's covariance on a torus. */
  NegativeEigenvalueBound(
      LatticeCovariance covariance, Grid grid, Torus torus, FourierTransform fourier) {
    this.covariance = covariance;
    this.torus = torus;
    this.fourier = fourier;
    Arrays.setAll(
        axes,
        axis -> AxisPeriodisation.of(covariance, axis, grid.points(axis), torus.length(axis)));
  }

  /**
   * Returns whether the clipped share is sure to be above a limit. The quickest tests come first.
   */
  boolean exceeds(double limit) {
    for (int axis = 0; axis < 3; axis++) {
      int[] line = {torus.length(0), torus.length(1), torus.length(2)};
      line[axis] = 1;
      // A torus that is itself a line would be transformed twice.
      if (torus.length(axis) > 1
          && torus.length(axis) < torus.size()
          && clippedOnEvery(line) > limit) {
        return true;
      }
    }
    int[] strides = new int[3];
    Arrays.setAll(strides, axis -> stride(torus.length(axis)));
    return torus.size() >= QUICK_CELLS
        && strides[0] * strides[1] * strides[2] > 1
        && clippedOnEvery(strides) > limit;
  }

  private static int stride(int length) {
    int stride = STRIDE;
    while (length % stride != 0) {
      stride--;
    }
    return stride;
  }

  /** Returns the clipped share of the torus that has every so-many cells on each axis. */
  double clippedOnEvery(int[] strides) {
    int[] lengths = new int[3];
    Arrays.setAll(lengths, axis -> torus.length(axis) / strides[axis]);
    LatticeCovariance thinned =
        new LatticeCovariance() {
          @Override
          public double at(int i, int j, int k) {
            return periodised(i * strides[0], j * strides[1], k * strides[2]);
          }

          @Override
          public int period(int axis) {
            return lengths[axis];
          }

          @Override
          public boolean mirrored() {
            return covariance.mirrored();
          }
        };
    Grid cells = Grid.spaced(new double[3], new double[] {1, 1, 1}, lengths);
    return new Embedding(thinned, cells, new Torus(fourier, lengths)).clipped();
  }

  /** Returns what {@link Embedding#periodise} lays on one cell of the whole torus. */
  private double periodised(int i, int j, int k) {
    double sum = covariance.level();
    for (int sides = 0; sides < 8; sides++) {
      int x = sides % 2;
      int y = sides / 2 % 2;
      int z = sides / 4;
      double weight = axes[0].weight(x, i) * axes[1].weight(y, j) * axes[2].weight(z, k);
      if (weight != 0) {
        double value = covariance.at(axes[0].lag(x, i), axes[1].lag(y, j), axes[2].lag(z, k));
        sum += weight * (value - covariance.level());
      }
    }
    return sum;
  }
}
