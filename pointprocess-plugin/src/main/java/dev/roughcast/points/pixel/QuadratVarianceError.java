package dev.roughcast.points.pixel;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.quadrature.SpatialFunction;

/**
 * What pixels do to the variance of the count in a square. With n points expected in it, and k the
 * mean over its pairs of places of the pair correlation less 1, that variance is n (1 + n k). The
 * variance of a sum of centred marks has the same form, with their correlation for k.
 */
final class QuadratVarianceError {
  private QuadratVarianceError() {}

  /**
   * Returns the worst relative error among squares of 1, 2, 4 ... pixels up to the whole raster,
   * both in line with the pixels and half a pixel off.
   *
   * @param density the points per unit volume
   * @param excess the pair correlation less 1, at a lag
   */
  static double varianceError(Grid pixels, double density, SpatialFunction excess) {
    int longest = Math.max(pixels.points(0), Math.max(pixels.points(1), pixels.points(2)));
    double worst = 0;
    for (long side = 1; side < 2L * longest; side *= 2) {
      LagQuadrature[][] rules = new LagQuadrature[3][3];
      double count = density * pixels.cellVolume();
      for (int axis = 0; axis < 3; axis++) {
        int own = (int) Math.min(side, pixels.points(axis));
        rules[0][axis] =
            axis < pixels.dimension() ? LagQuadrature.between(own) : LagQuadrature.NONE;
        rules[1][axis] = LagQuadrature.betweenPixels(own, false);
        rules[2][axis] = LagQuadrature.betweenPixels(own, own < pixels.points(axis));
        count *= own;
      }
      double model = mean(pixels, rules[0], excess);
      double gap =
          Math.max(
              Math.abs(mean(pixels, rules[1], excess) - model),
              Math.abs(mean(pixels, rules[2], excess) - model));
      worst = Math.max(worst, count * gap / (1 + count * Math.max(0, model)));
    }
    return worst;
  }

  /** A covariance is even, so x keeps one sign while y and z take both. */
  private static double mean(Grid pixels, LagQuadrature[] rules, SpatialFunction excess) {
    int signs = 1 << (pixels.dimension() - 1);
    double[] step = new double[3];
    double sum = 0;
    for (int sign = 0; sign < signs; sign++) {
      for (int axis = 0; axis < pixels.dimension(); axis++) {
        step[axis] = pixels.spacing(axis) * ((((2 * sign) >> axis) & 1) == 0 ? 1 : -1);
      }
      for (int k = 0; k < rules[2].lags().length; k++) {
        for (int j = 0; j < rules[1].lags().length; j++) {
          double y = step[1] * rules[1].lags()[j];
          double z = step[2] * rules[2].lags()[k];
          double weight = rules[1].weights()[j] * rules[2].weights()[k];
          for (int i = 0; i < rules[0].lags().length; i++) {
            sum += weight * rules[0].weights()[i] * excess.at(step[0] * rules[0].lags()[i], y, z);
          }
        }
      }
    }
    return sum / signs;
  }
}
