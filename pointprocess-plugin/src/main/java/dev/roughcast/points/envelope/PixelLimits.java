package dev.roughcast.points.envelope;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Grid;

/**
 * A formula's proved limits on each of some pixels, which settle most comparisons with it.
 * Immutable.
 */
public record PixelLimits(Formula formula, Grid pixels, double[] limits) {
  /** Finds the limits. */
  public static PixelLimits of(Formula formula, Grid pixels) {
    double[] limits = new double[2 * (int) pixels.size()];
    double[] low = new double[3];
    double[] high = new double[3];
    for (int pixel = 0; pixel < pixels.size(); pixel++) {
      pixels.locate(pixel, low);
      for (int axis = 0; axis < pixels.dimension(); axis++) {
        high[axis] = low[axis] + pixels.spacing(axis) / 2;
        low[axis] -= pixels.spacing(axis) / 2;
      }
      System.arraycopy(formula.limits(low, high), 0, limits, 2 * pixel, 2);
    }
    return new PixelLimits(formula, pixels, limits);
  }

  /** Returns the upper limit on a pixel, or 0 if that is more. */
  public double high(int pixel) {
    return Math.max(0, limits[2 * pixel + 1]);
  }

  /** Returns whether the formula is above a height at a place in a pixel. */
  public boolean exceeds(double height, int pixel, double[] place) {
    return !(height >= limits[2 * pixel + 1])
        && (height < limits[2 * pixel] || height < formula.value(place));
  }
}
