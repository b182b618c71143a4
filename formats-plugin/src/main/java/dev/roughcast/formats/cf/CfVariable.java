package dev.roughcast.formats.cf;

import dev.roughcast.formats.array.StoredArray;
import dev.roughcast.formats.binary.NumberType;
import dev.roughcast.support.text.UserText;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One variable of a NetCDF file, or one array of a Zarr store.
 *
 * @param path its name after those of its groups, as in "forecast/rain"
 * @param dimensions their names without groups; empty where one has no name
 * @param type that of its numbers, if it holds numbers
 */
public record CfVariable(
    String path,
    List<String> dimensions,
    long[] shape,
    Attributes attributes,
    Optional<NumberType> type,
    ImpliedFill fill,
    StoredArray values) {

  String name() {
    return path.substring(group().length());
  }

  /** Returns the path of its group with the closing slash, which is empty at the top. */
  String group() {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  int rank() {
    return shape.length;
  }

  String text(String attribute) {
    return attributes.text(attribute);
  }

  /** Returns whether it is named after its only dimension, and so labels the steps along it. */
  boolean labelsDimension() {
    return dimensions.equals(List.of(name()));
  }

  /** Returns whether each of its dimensions is one of another variable's. */
  boolean liesAlong(CfVariable other) {
    return IntStream.range(0, rank())
        .allMatch(
            axis -> {
              int there = other.dimensions.indexOf(dimensions.get(axis));
              return there >= 0
                  && !dimensions.get(axis).isEmpty()
                  && other.shape[there] == shape[axis];
            });
  }

  /** Returns its name, and its dimensions with their lengths, for a message. */
  String described() {
    return UserText.quote(path)
        + IntStream.range(0, rank())
            .mapToObj(
                axis -> (UserText.printable(dimensions.get(axis)) + " " + shape[axis]).strip())
            .collect(Collectors.joining(", ", " (", ")"));
  }
}
