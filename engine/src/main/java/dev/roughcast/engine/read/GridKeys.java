package dev.roughcast.engine.read;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.mask.MaskRegion;
import dev.roughcast.support.table.PerAxis;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The {@code grid} key of a scenario. */
final class GridKeys {
  private static final Parameter<double[]> MIN =
      Parameter.numbers("min", "the first node, one coordinate per axis").optional();
  private static final Parameter<double[]> MAX =
      Parameter.numbers("max", "the last node").optional();
  private static final Parameter<double[]> POINTS =
      Parameter.numbers("points", "the number of nodes on each axis").atLeast(1).optional();
  private static final Parameter<double[]> SPACING =
      Parameter.numbers("spacing", "the step on each axis, in place of max").above(0).optional();
  private static final Parameter<DataFile> LIKE =
      Parameter.file(
              "like",
              "in place of min, max and points: a raster, whose cells and coordinate system the"
                  + " grid takes; with spacing, its area is covered by cells of that size")
          .optional();
  private static final Parameter<String> GAPS =
      Parameter.choice(
              "gaps",
              "with like: whether the raster's missing cells stay missing, as they do if this is"
                  + " left out, or are filled by the simulation",
              "keep",
              "fill")
          .optional();
  private static final Parameter<String> SUPPORT =
      Parameter.choice(
              "support",
              "point, the default, for the field's value at each node; cell for its mean over the"
                  + " cell around the node",
              "point",
              "cell")
          .optional();

  static final Parameter<Arguments> PARAMETER =
      Parameter.group(
          "grid",
          "the nodes, as {min: [0, 0], max: [1, 1], points: [101, 101]} or {like: raster.tif}",
          MIN,
          MAX,
          POINTS,
          SPACING,
          LIKE,
          GAPS,
          SUPPORT);

  /** A side that is a whole number of new cells must not need one more by rounding. */
  private static final double ROUNDING = 1e-6;

  /** An axis is counted by an int. */
  private static final double MOST_ON_AXIS = 2e9;

  /** Nodes are counted by a long, with room for their bytes. */
  private static final double MOST_IN_ALL = 1e17;

  private GridKeys() {}

  static PlacedDomain read(Arguments keys) {
    boolean cellMeans = keys.find(SUPPORT).filter("cell"::equals).isPresent();
    if (keys.find(LIKE).isEmpty()) {
      return new PlacedDomain(stated(keys), Optional.empty(), Optional.empty(), cellMeans);
    }
    for (Parameter<?> key : List.of(MIN, MAX, POINTS)) {
      if (keys.find(key).isPresent()) {
        throw InputException.at(key.name(), "and like both say where the nodes are; keep one");
      }
    }
    Raster raster = InputException.within(LIKE.name(), keys.get(LIKE)::raster);
    boolean masks =
        keys.find(GAPS).filter("fill"::equals).isEmpty()
            && Arrays.stream(raster.values()).anyMatch(Double::isNaN);
    return new PlacedDomain(
        keys.find(SPACING).map(steps -> covering(raster.grid(), steps)).orElse(raster.grid()),
        Optional.empty(),
        masks
            ? Optional.of(MaskRegion.ofValued(PARAMETER.name() + "." + LIKE.name(), raster))
            : Optional.empty(),
        cellMeans);
  }

  /** Returns cells of another size, from the same lower corner to at least the same upper one. */
  private static Grid covering(Grid pixels, double[] steps) {
    int dimension = pixels.dimension();
    double[] spacing = PerAxis.of(SPACING, steps, dimension);
    double[] min = new double[dimension];
    double[] counts = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {

      min[axis] = pixels.coordinate(axis, 0) + (spacing[axis] - pixels.spacing(axis)) / 2;
      counts[axis] =
          Math.max(
              1, Math.ceil(pixels.points(axis) * pixels.spacing(axis) / spacing[axis] - ROUNDING));
    }
    if (tooMany(counts)) {
      throw InputException.at(
          SPACING.name(), "gives more than 2e9 nodes on an axis or 1e17 in all; use a larger one");
    }
    return Grid.spaced(
        min, spacing, Arrays.stream(counts).mapToInt(count -> (int) count).toArray());
  }

  private static boolean tooMany(double[] counts) {
    return Arrays.stream(counts).anyMatch(count -> count > MOST_ON_AXIS)
        || Arrays.stream(counts).reduce(1, (a, b) -> a * b) > MOST_IN_ALL;
  }

  private static Grid stated(Arguments keys) {
    if (keys.find(GAPS).isPresent()) {
      throw InputException.at(
          GAPS.name(), "applies to a grid that is like a raster; remove it, or give like");
    }
    for (Parameter<?> key : List.of(MIN, POINTS)) {
      if (keys.find(key).isEmpty()) {
        throw InputException.at(key.name(), "is missing; add it: " + key.meaning());
      }
    }
    double[] counts = keys.get(POINTS);
    if (Arrays.stream(counts).anyMatch(count -> count != Math.rint(count))) {
      throw Values.mismatch("points", "whole numbers", Values.plain(counts));
    }
    if (tooMany(counts)) {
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
