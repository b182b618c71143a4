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
final class LeastClipped {
  /** The longest stride. It leaves about a twentieth of a plane's cells, and keeps most detail. */
  private static final int STRIDE = 5;

  /** A torus with fewer cells than this is embedded in a millisecond or two. */
  private static final int SMALL = 1 << 14;

  private final LatticeCovariance covariance;
  private final Torus torus;
  private final FourierTransform fourier;
  private final Fold[] folds = new Fold[3];

  /** Prepares to bound the embedding of a grid's covariance on a torus. */
  LeastClipped(LatticeCovariance covariance, Grid grid, Torus torus, FourierTransform fourier) {
    this.covariance = covariance;
    this.torus = torus;
    this.fourier = fourier;
    Arrays.setAll(folds, axis -> Fold.of(covariance, axis, grid.points(axis), torus.length(axis)));
  }

  /**
   * Returns whether the clipped share is sure to be above a limit. The quickest tests come first.
   */
  boolean exceeds(double limit) {
    for (int axis = 0; axis < 3; axis++) {
      int[] line = {torus.length(0), torus.length(1), torus.length(2)};
      line[axis] = 1;
      // A torus that is itself a line would be transformed twice.
      if (torus.length(axis) > 1 && torus.length(axis) < torus.size() && every(line) > limit) {
        return true;
      }
    }
    int[] strides = new int[3];
    Arrays.setAll(strides, axis -> stride(torus.length(axis)));
    return torus.size() >= SMALL
        && strides[0] * strides[1] * strides[2] > 1
        && every(strides) > limit;
  }

  private static int stride(int length) {
    int stride = STRIDE;
    while (length % stride != 0) {
      stride--;
    }
    return stride;
  }

  /** Returns the clipped share of the torus that has every so-many cells on each axis. */
  double every(int[] strides) {
    int[] lengths = new int[3];
    Arrays.setAll(lengths, axis -> torus.length(axis) / strides[axis]);
    LatticeCovariance thinned =
        new LatticeCovariance() {
          @Override
          public double at(int i, int j, int k) {
            return folded(i * strides[0], j * strides[1], k * strides[2]);
          }

          @Override
          public int period(int axis) {
            return lengths[axis];
          }
        };
    Grid cells = Grid.spaced(new double[3], new double[] {1, 1, 1}, lengths);
    return new Embedding(thinned, cells, new Torus(fourier, lengths)).clipped();
  }

  /** Returns what {@link Embedding#fold} lays on one cell of the whole torus. */
  private double folded(int i, int j, int k) {
    double sum = covariance.level();
    for (int sides = 0; sides < 8; sides++) {
      int x = sides % 2;
      int y = sides / 2 % 2;
      int z = sides / 4;
      double weight = folds[0].weight(x, i) * folds[1].weight(y, j) * folds[2].weight(z, k);
      if (weight != 0) {
        double value = covariance.at(folds[0].lag(x, i), folds[1].lag(y, j), folds[2].lag(z, k));
        sum += weight * (value - covariance.level());
      }
    }
    return sum;
  }
}
