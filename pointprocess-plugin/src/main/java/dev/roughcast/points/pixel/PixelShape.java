package dev.roughcast.points.pixel;

import dev.roughcast.api.model.Window;
import dev.roughcast.points.window.BoxWindow;
import java.util.Arrays;

/** The shape of the pixels that suits a field: thin along the axes on which it changes fast. */
final class PixelShape {
  /** An axis's length is the lag at which the covariance has fallen to this share. */
  private static final double FALLEN = 0.7;

  /** Lags run from this share of the window to its inverse; a shorter one is a nugget. */
  private static final double SHORTEST = 1e-6;

  /** Lengths are found to a tenth, which is finer than the steps between counts. */
  private static final double STEP = 1.1;

  private PixelShape() {}

  /** Returns rasters whose pixels' sides are in proportion to the field's lengths. */
  static PixelCounts suiting(LinkMoments field, Window window) {
    BoxWindow box = BoxWindow.around(window);
    double[] lengths = new double[window.dimension()];
    Arrays.setAll(lengths, axis -> box.side(axis) / length(field, axis, box.side(axis)));
    return PixelCounts.inProportion(window, lengths);
  }

  private static double length(LinkMoments field, int axis, double side) {
    double[] lag = new double[3];
    lag[axis] = SHORTEST * side;
    double fallen = FALLEN * field.covariance(lag[0], lag[1], lag[2]);
    while (lag[axis] < side / SHORTEST && field.covariance(lag[0], lag[1], lag[2]) > fallen) {
      lag[axis] *= STEP;
    }
    return lag[axis];
  }
}
