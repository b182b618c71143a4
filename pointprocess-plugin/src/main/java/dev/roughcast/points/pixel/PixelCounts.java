package dev.roughcast.points.pixel;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.Window;
import dev.roughcast.points.window.BoxWindow;
import java.util.List;

/** The numbers of pixels that a search tries along a window's longest side, and can afford. */
public record PixelCounts(Window window) {
  /** Fewer would show nothing of the field in a picture, and save no time. */
  static final int FEWEST = 8;

  /** Returns the count for a layer that is only there to be looked at. */
  public int usual() {
    return List.of(4096, 256, 64).get(window.dimension() - 1);
  }

  /** Returns the pixels, or refuses them if they would not fit in memory. */
  public Grid grid(int count, Context context) {
    double size = size(count, new double[3]);
    Grid grid = BoxWindow.around(window).pixels(count);
    context.requireMemory(
        size > 2e9 ? Double.POSITIVE_INFINITY : 16 * size, "a raster of " + grid + " pixels");
    return grid;
  }

  /** Returns the next count of 8, 12, 16, 24 ..., all of which suit a Fourier transform. */
  static int finer(int count) {
    return Integer.bitCount(count) == 1 ? count / 2 * 3 : 2 * Integer.highestOneBit(count);
  }

  /** Returns the count before. */
  static int coarser(int count) {
    return Integer.bitCount(count) == 1 ? count / 4 * 3 : Integer.highestOneBit(count);
  }

  /** Returns the number of pixels in all, with a margin of some length on each side. */
  double size(int count, double[] margin) {
    BoxWindow box = BoxWindow.around(window);
    double longest = Math.max(box.side(0), Math.max(box.side(1), box.side(2)));
    double size = 1;
    for (int axis = 0; axis < window.dimension(); axis++) {
      double points = Math.max(1, Math.rint(count * box.side(axis) / longest));
      size *= points * (1 + 2 * margin[axis] / box.side(axis));
    }
    return size;
  }

  /**
   * Returns about how far beyond the window a scheme must work, on each axis: to where the
   * correlation has fallen to 0.01. Past twice the longest side, schemes find other ways.
   */
  double[] margin(Covariance covariance) {
    BoxWindow box = BoxWindow.around(window);
    double longest = Math.max(box.side(0), Math.max(box.side(1), box.side(2)));
    double[] lag = new double[window.dimension()];
    double small = 0.01 * covariance.value(lag);
    double[] margin = new double[3];
    for (int axis = 0; axis < lag.length; axis++) {
      lag[axis] = 2 * longest;
      while (lag[axis] > 0.01 * box.side(axis) && Math.abs(covariance.value(lag)) < small) {
        lag[axis] *= 0.8;
      }
      margin[axis] = lag[axis];
      lag[axis] = 0;
    }
    return margin;
  }
}
