package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.numerics.fourier.Torus;

/** A covariance on a torus, taken at the nearest image of each lag; ties share equally. */
public record PeriodicCovariance(LatticeCovariance covariance, Torus torus)
    implements LatticeCovariance {

  @Override
  public double at(int i, int j, int k) {
    int x = nearest(0, i);
    int y = nearest(1, j);
    int z = nearest(2, k);
    boolean tieX = 2 * x == torus.length(0);
    boolean tieY = 2 * y == torus.length(1);
    boolean tieZ = 2 * z == torus.length(2);
    if (!tieX && !tieY && !tieZ) {
      return covariance.at(x, y, z);
    }
    double sum = 0;
    for (int signs = 0; signs < 8; signs++) {
      sum +=
          covariance.at(
              tieX && signs % 2 == 1 ? -x : x,
              tieY && signs / 2 % 2 == 1 ? -y : y,
              tieZ && signs >= 4 ? -z : z);
    }
    return sum / 8;
  }

  private int nearest(int axis, int lag) {
    int length = torus.length(axis);
    int wrapped = lag < 0 ? lag + length : lag;
    return 2 * wrapped > length ? wrapped - length : wrapped;
  }

  @Override
  public int period(int axis) {
    return torus.length(axis);
  }

  @Override
  public boolean mirrored() {
    return covariance.mirrored();
  }
}
