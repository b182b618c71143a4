package dev.roughcast.support.table;

import java.util.Arrays;

/**
 * The places along one axis of a raster, as they are stored.
 *
 * @param single whether they are stored in single precision
 * @param longitudes whether they may wrap around the globe
 */
public record AxisCoordinates(String name, double[] values, boolean single, boolean longitudes) {
  /** No longitude or latitude is larger. */
  static final double FULL_CIRCLE = 360;

  /**
   * Returns how far the rounding to single precision may have put one value off the others' line.
   */
  public double rounding() {
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    // Degrees are often stored as doubles after they have been floats.
    boolean wasSingle =
        single
            || (largest <= FULL_CIRCLE
                && Arrays.stream(values).allMatch(value -> value == (float) value));
    return wasSingle ? Math.ulp((float) largest) : 0;
  }

  /**
   * Returns the value that one of these was meant to be, such as 0.1 for the float nearest to it.
   */
  double meant(double value) {
    return single && value == (float) value
        ? Double.parseDouble(Float.toString((float) value))
        : value;
  }
}
