package dev.roughcast.runner.serve.keys;

import dev.roughcast.runner.serve.data.SentData;
import dev.roughcast.runner.serve.wire.RawArray;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Puts bare arrays of a grid's shape on its nodes. Whoever computes a mask from the grid's
 * coordinates means it to lie there, and not at steps of 1 from the origin.
 *
 * @param grid the converted keys of the grid, which the engine has not checked yet
 */
record GridArrays(Map<?, ?> grid) {
  /** Places the arrays among the members of a map, such as the covariates. */
  Object placedMembers(Object members) {
    if (!(members instanceof Map<?, ?> map)) {
      return members;
    }
    Map<Object, Object> placed = new LinkedHashMap<>(map);
    placed.replaceAll((key, member) -> placed(member));
    return placed;
  }

  /** Returns a raster for an array of the grid's shape, and anything else as it is. */
  Object placed(Object value) {
    if (value instanceof SentData data && data.sent() instanceof RawArray array) {
      return axes(array.shape())
          .<Object>map(axes -> new SentData(data.name(), raster(array, axes)))
          .orElse(value);
    }
    return value;
  }

  private static Map<String, Object> raster(RawArray array, List<RawArray> axes) {
    List<Integer> shape = array.shape();
    RawArray values =
        new RawArray(
            shape.subList(shape.size() - axes.size(), shape.size()),
            array.values(),
            array.single());
    // A plan is named by its data in their order, which must be the same in the next process.
    return Map.of(SentData.RASTER, new TreeMap<>(Map.of("values", values, "axes", axes)));
  }

  /** Returns the coordinates along each axis, if the grid states them and has this shape. */
  private Optional<List<RawArray>> axes(List<Integer> shape) {
    int dimension = grid.get("min") instanceof List<?> list ? list.size() : 1;
    // One sample, as a simulation returns it, has a leading axis of length 1.
    boolean sample = shape.size() == dimension + 1 && shape.get(0) == 1;
    if (shape.size() != dimension && !sample) {
      return Optional.empty();
    }
    List<RawArray> axes = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      int points = shape.get(shape.size() - 1 - axis);
      double min = number("min", axis);
      double span = number("max", axis) - min;
      double step =
          grid.containsKey("spacing") ? number("spacing", axis) : span / Math.max(1, points - 1);
      double stated =
          grid.containsKey("points") ? number("points", axis) : Math.rint(span / step) + 1;
      if (stated != points || !Double.isFinite(min + step)) {
        return Optional.empty();
      }
      axes.add(RawArray.of(IntStream.range(0, points).mapToDouble(i -> min + i * step).toArray()));
    }
    return Optional.of(axes);
  }

  /** One number serves every axis. It is NaN if there is none. */
  private double number(String key, int axis) {
    Object value = grid.get(key);
    if (value instanceof List<?> list) {
      value = axis < list.size() ? list.get(axis) : null;
    }
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
