package dev.roughcast.engine.read;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The {@code grid} key of a scenario. */
final class GridKeys {
  private static final Parameter<double[]> MIN =
      Parameter.numbers("min", "the first node, one coordinate per axis");
  private static final Parameter<double[]> MAX =
      Parameter.numbers("max", "the last node").optional();
  private static final Parameter<double[]> POINTS =
      Parameter.numbers("points", "the number of nodes on each axis").atLeast(1);
  private static final Parameter<double[]> SPACING =
      Parameter.numbers("spacing", "the step on each axis, in place of max").above(0).optional();
  static final Parameter<Arguments> PARAMETER =
      Parameter.group(
          "grid",
          "the nodes, as {min: [0, 0], max: [1, 1], points: [101, 101]}",
          MIN,
          MAX,
          POINTS,
          SPACING);

  /** An axis is counted by an int. */
  private static final double MOST_ON_AXIS = 2e9;

  /** Nodes are counted by a long, with room for their bytes. */
  private static final double MOST_IN_ALL = 1e17;

  private GridKeys() {}

  static Grid read(Arguments keys) {
    double[] counts = keys.get(POINTS);
    if (Arrays.stream(counts).anyMatch(count -> count != Math.rint(count))) {
      throw Values.mismatch("points", "whole numbers", Values.plain(counts));
    }
    if (Arrays.stream(counts).anyMatch(count -> count > MOST_ON_AXIS)
        || Arrays.stream(counts).reduce(1, (a, b) -> a * b) > MOST_IN_ALL) {
      throw InputException.at("points", "may be at most 2e9 on an axis and 1e17 in all; use fewer");
    }
    int[] points = Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    Optional<double[]> max = keys.find(MAX);
    if (max.isPresent() == keys.find(SPACING).isPresent()) {
      throw new InputException("give either max or spacing, beside min and points");
    }
    return max.isPresent()
        ? Grid.between(keys.get(MIN), max.get(), points)
        : Grid.spaced(keys.get(MIN), keys.get(SPACING), points);
  }

  /** Returns a grid as a scenario writes it, in a form that gives the same spacing to the bit. */
  static Map<String, Object> write(Grid grid) {
    int[] points = new int[grid.dimension()];
    double[] min = new double[points.length];
    double[] max = new double[points.length];
    double[] spacing = new double[points.length];
    Arrays.setAll(points, grid::points);
    Arrays.setAll(min, axis -> grid.coordinate(axis, 0));
    Arrays.setAll(max, axis -> grid.coordinate(axis, points[axis] - 1));
    Arrays.setAll(spacing, grid::spacing);
    boolean byEnds =
        (grid.size() > 1 || Arrays.stream(spacing).allMatch(step -> step == 1))
            && hasSpacing(Grid.between(min, max, points), spacing);
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(MIN.name(), Values.plain(min));
    keys.put(byEnds ? MAX.name() : SPACING.name(), Values.plain(byEnds ? max : spacing));
    keys.put(POINTS.name(), Values.plain(points));
    return keys;
  }

  private static boolean hasSpacing(Grid grid, double[] spacing) {
    return IntStream.range(0, spacing.length).allMatch(axis -> grid.spacing(axis) == spacing[axis]);
  }
}
