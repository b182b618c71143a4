package dev.roughcast.formats.cf;

import dev.roughcast.formats.binary.NumberType;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The places along one dimension.
 *
 * @param source the variable that gave them
 */
record Coordinates(CfVariable source, double[] values) {
  /** No longitude or latitude is larger. */
  static final double FULL_CIRCLE = 360;

  /**
   * Returns how far the rounding to single precision may have put one value off the others' line.
   */
  double rounding() {
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    // Degrees are often stored as doubles after they have been floats.
    boolean wasSingle =
        single()
            || (largest <= FULL_CIRCLE
                && Arrays.stream(values).allMatch(value -> value == (float) value));
    return wasSingle ? Math.ulp((float) largest) : 0;
  }

  /**
   * Returns the value that one of these was meant to be, such as 0.1 for the float nearest to it.
   */
  double meant(double value) {
    return single() && value == (float) value ? Attributes.decimal((float) value) : value;
  }

  private boolean single() {
    return source.type().equals(Optional.of(NumberType.FLOAT32));
  }

  boolean longitudes() {
    return AxisRole.of(source) == AxisRole.X && AxisRole.isLongitudeOrLatitude(source);
  }

  /** Returns whether they only number the cells, from 0 or from 1. */
  boolean count() {
    return source.text("units").matches("1?")
        && !source.attributes().has("standard_name")
        && !AxisRole.isLongitudeOrLatitude(source)
        && (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i);
  }
}
