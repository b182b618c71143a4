package dev.roughcast.benchmarks.scenarios;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random study area, in metres of a UTM zone, in tiny units or in plain ones, and the dice for
 * all that lies in it.
 */
final class Region {
  private final SplittableRandom random;
  private final Path folder;
  private final int dimension;
  private final double[] min;
  private final double[] spacing;
  private final int[] points;

  /** Draws a grid with from and to so many nodes on an axis; data files go into the folder. */
  Region(SplittableRandom random, Path folder, int dimension, int fewest, int most) {
    this.random = random;
    this.folder = folder;
    this.dimension = dimension;
    double unit = any(1.0, 1.0, 0.02, 25.0, 1e-6);
    double[] origin =
        unit == 25 ? new double[] {512000, 5403000, -300} : new double[] {0, -7 * unit, 0};
    min = Arrays.copyOf(origin, dimension);
    spacing =
        IntStream.range(0, dimension).mapToDouble(axis -> unit * any(1.0, 1.0, 1.0, 0.5)).toArray();
    points = random.ints(dimension, fewest, most + 1).toArray();
  }

  @SafeVarargs
  final <T> T any(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Returns a number of three digits whose logarithm is uniform. */
  double between(double low, double high) {
    return new BigDecimal(low * Math.pow(high / low, random.nextDouble()))
        .round(new MathContext(3))
        .doubleValue();
  }

  int dimension() {
    return dimension;
  }

  Grid grid() {
    return Grid.spaced(min, spacing, points);
  }

  double side(int axis) {
    return (points[axis] - 1) * spacing[axis];
  }

  double extent() {
    return IntStream.range(0, dimension).mapToDouble(this::side).max().orElseThrow();
  }

  double volume() {
    return IntStream.range(0, dimension).mapToDouble(this::side).reduce(1, (a, b) -> a * b);
  }

  /** Returns a length from a third of a cell to five domains. */
  double scale() {
    return between(spacing[0] / 3, 5 * extent());
  }

  /**
   * Returns a formula of a variable such as x or tx, which runs from 0 to 1 across the region's
   * first axis.
   */
  String across(String variable) {
    return "((" + variable + " - " + min[0] + ") / " + side(0) + ")";
  }

  /** Gives a kernel or a covariance an anisotropy, one time in three. */
  Spec stretched(Spec function) {
    return dimension > 1 && chance(1.0 / 3)
        ? function.with(
            "anisotropy",
            Map.of(
                "ratios",
                Stream.generate(() -> any(0.1, 0.3, 0.5)).limit(dimension - 1L).toList(),
                "angles",
                any(0, 30, 110)))
        : function;
  }

  /** Returns places that are spread evenly, or gathered in five clusters. */
  Sites sites(int count) {
    double spread = any(1.0, 1.0, 0.05);
    double[][] axes = new double[dimension][count];
    for (int axis = 0; axis < dimension; axis++) {
      double[] corners = random.doubles(5).map(u -> u * (1 - spread)).toArray();
      for (int i = 0; i < count; i++) {
        axes[axis][i] = min[axis] + side(axis) * (corners[i % 5] + spread * random.nextDouble());
      }
    }
    return Sites.of(axes);
  }

  Spec window() {
    List<Double> low = Arrays.stream(min).boxed().toList();
    List<Double> high =
        IntStream.range(0, dimension).mapToObj(axis -> min[axis] + side(axis)).toList();
    Spec box = Spec.of("box").with("min", low).with("max", high);
    return dimension != 2
        ? box
        : any(
            box,
            box,
            Spec.of("disc")
                .with("centre", List.of(min[0] + side(0) / 2, min[1] + side(1) / 2))
                .with("radius", Math.min(side(0), side(1)) / 2),
            Spec.of("polygon")
                .with(
                    "vertices",
                    List.of(
                        low,
                        List.of(high.get(0), low.get(1)),
                        high,
                        List.of(min[0] + side(0) / 2, min[1] + 0.8 * side(1)))));
  }

  /**
   * Writes a raster that covers the region, on its nodes or on coarser ones, with values about a
   * level.
   */
  String raster(double level) {
    int stride = any(1, 3);
    return table(
        "raster",
        Grid.spaced(
            min,
            Arrays.stream(spacing).map(step -> stride * step).toArray(),
            Arrays.stream(points).map(count -> count / stride + 2).toArray()),
        level);
  }

  /** Writes a table of values about a level, and returns its path. */
  String table(String name, Domain places, double level) {
    StringBuilder text = new StringBuilder("x,y,z".substring(0, 2 * dimension - 1) + ",value\n");
    double[] place = new double[dimension];
    for (int i = 0; i < places.size(); i++) {
      places.locate(i, place);
      Arrays.stream(place).forEach(coordinate -> text.append(coordinate).append(','));
      text.append(
              level
                  * (1
                      + 0.4 * Math.sin(6 * (place[0] - min[0]) / side(0))
                      + 0.2 * random.nextDouble()))
          .append('\n');
    }
    try {
      return Files.writeString(Files.createTempFile(folder, name, ".csv"), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
