package dev.roughcast.schemes.movingaverage.levels;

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

  private Lagrange() {}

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
