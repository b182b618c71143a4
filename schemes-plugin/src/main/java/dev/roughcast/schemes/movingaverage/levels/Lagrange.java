package dev.roughcast.schemes.movingaverage.levels;

import dev.roughcast.numerics.geometry.Offsets;
import java.util.stream.IntStream;

/**
 * Cubic interpolation along one axis, from the centres of cells to the centres of their halves. A
 * half's centre is a quarter of a cell from the nearest of its four sources. Two sources would
 * leave errors of a tenth in the variance between neighbours.
 */
public final class Lagrange {
  /** The sources of one value. */
  public static final int POINTS = 4;

  private static final double[] LOWER_HALF = {-5.0 / 128, 35.0 / 128, 105.0 / 128, -7.0 / 128};
  private static final double[] UPPER_HALF = {-7.0 / 128, 105.0 / 128, 35.0 / 128, -5.0 / 128};

  /**
   * Both halves fall short by this times the fourth difference. A kernel is interpolated at both
   * its ends, and again on each finer level with a sixteenth of the effect.
   */
  private static final double SHORTFALL = 2 * (35.0 / 2048) * (16.0 / 15);

  private Lagrange() {}

  /**
   * Returns a stencil's weights with what interpolation will take from them added beforehand. That
   * removes the leading error of the multilevel sum.
   *
   * @param wider the offsets of the given weights, two more than the wanted ones along each axis
   *     that is interpolated
   */
  static double[] sharpened(double[] weights, Offsets wider, Offsets wanted) {
    int[] half = wanted.half();
    int[] strides = {1, wider.width(0), wider.width(0) * wider.width(1)};
    double[] sharp = new double[wanted.count()];
    for (int k = -half[2], n = 0; k <= half[2]; k++) {
      for (int j = -half[1]; j <= half[1]; j++) {
        for (int at = wider.index(-half[0], j, k); at <= wider.index(half[0], j, k); at++, n++) {
          sharp[n] = weights[at];
          for (int axis = 0; axis < 3; axis++) {
            sharp[n] +=
                wider.half()[axis] > half[axis]
                    ? SHORTFALL * fourthDifference(weights, at, strides[axis])
                    : 0;
          }
        }
      }
    }
    return sharp;
  }

  /** The terms are paired so that an even stencil stays even to the last bit. */
  private static double fourthDifference(double[] w, int at, int stride) {
    return (w[at - 2 * stride] + w[at + 2 * stride])
        - 4 * (w[at - stride] + w[at + stride])
        + 6 * w[at];
  }

  /** Returns the index of the first coarse cell that a fine cell's value comes from. */
  public static int firstSource(int fine) {
    return (fine - 3) >> 1;
  }

  /** Returns the weights of a fine cell's sources. Do not change them. */
  public static double[] weights(int fine) {
    return (fine & 1) == 0 ? LOWER_HALF : UPPER_HALF;
  }

  /** Returns the weights that coarse cell p has in the fine cells from 2p - 3 to 2p + 4. */
  static double[] transposed() {
    return IntStream.rangeClosed(-3, POINTS)
        .mapToDouble(fine -> weights(fine)[-firstSource(fine)])
        .toArray();
  }
}
