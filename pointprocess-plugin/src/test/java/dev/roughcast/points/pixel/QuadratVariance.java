package dev.roughcast.points.pixel;

import java.util.function.DoubleBinaryOperator;

/**
 * The variance of the count in a square of the plane, by plain sums that share no code with plans.
 */
final class QuadratVariance {
  /** Midpoints along a side. They are graded, so as to follow a cusp at the lag 0. */
  private static final int NODES = 60;

  private QuadratVariance() {}

  /**
   * Returns the worst relative error that pixels make in the unit square. The squares have sides
   * from one pixel up, and start at every quarter of a pixel.
   *
   * @param excess the pair correlation less 1 at a lag, with any nugget at 0
   */
  static double worstError(int pixels, double intensity, DoubleBinaryOperator excess) {
    double worst = 0;
    for (int quarters = 4; quarters <= 4 * pixels; quarters += Math.max(1, quarters / 4)) {
      double side = quarters / 4.0 / pixels;
      double count = intensity * side * side;
      double model = 1 + count * overPlaces(side, excess);
      for (int start = 0; start < 4 && start + quarters <= 4 * pixels; start++) {
        double drawn = 1 + count * overPixels(pixels, start, quarters, excess);
        worst = Math.max(worst, Math.abs(drawn / model - 1));
      }
    }
    return worst;
  }

  private static double overPlaces(double side, DoubleBinaryOperator excess) {
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      for (int j = 0; j < NODES; j++) {
        double x = Math.pow((i + 0.5) / NODES, 2);
        double y = Math.pow((j + 0.5) / NODES, 2);
        sum +=
            weight(i)
                * weight(j)
                * (excess.applyAsDouble(side * x, side * y)
                    + excess.applyAsDouble(side * x, -side * y));
      }
    }
    return sum / 2;
  }

  /** The chance that the distance between two uniform places lies in a node's interval. */
  private static double weight(int node) {
    return Math.pow(1 - Math.pow((double) node / NODES, 2), 2)
        - Math.pow(1 - Math.pow((node + 1.0) / NODES, 2), 2);
  }

  private static double overPixels(
      int pixels, int start, int quarters, DoubleBinaryOperator excess) {
    int most = (start + quarters - 1) / 4;
    double[] chances = new double[2 * most + 1];
    for (int a = start; a < start + quarters; a++) {
      for (int b = start; b < start + quarters; b++) {
        chances[most + a / 4 - b / 4] += 1.0 / quarters / quarters;
      }
    }
    double sum = 0;
    for (int i = -most; i <= most; i++) {
      for (int j = -most; j <= most; j++) {
        sum +=
            chances[most + i]
                * chances[most + j]
                * excess.applyAsDouble((double) i / pixels, (double) j / pixels);
      }
    }
    return sum;
  }
}
