package dev.roughcast.support.table;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import java.util.stream.IntStream;

/** Reads a key that holds one number for all axes, or one for each. */
public final class PerAxis {
  private PerAxis() {}

  /** Returns a number for each axis, or refuses a list of another length under the key's name. */
  public static double[] of(Parameter<?> key, double[] given, int dimension) {
    if (given.length != 1 && given.length != dimension) {
      throw InputException.at(
          key.name(),
          "must be one number, or one per axis (" + dimension + "); got " + given.length);
    }
    return IntStream.range(0, dimension).mapToDouble(axis -> given[axis % given.length]).toArray();
  }
}
