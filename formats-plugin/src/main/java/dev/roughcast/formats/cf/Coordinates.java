package dev.roughcast.formats.cf;

import dev.roughcast.formats.binary.NumberType;
import dev.roughcast.support.table.AxisCoordinates;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The places along one dimension.
 *
 * @param source the variable that gave them
 */
record Coordinates(CfVariable source, double[] values) {
  /** Returns what is needed to find their steps. */
  AxisCoordinates axis() {
    return new AxisCoordinates(
        source.path(),
        values,
        source.type().equals(Optional.of(NumberType.FLOAT32)),
        AxisRole.of(source) == AxisRole.X && AxisRole.isLongitudeOrLatitude(source));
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
