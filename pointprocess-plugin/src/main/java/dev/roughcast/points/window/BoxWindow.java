package dev.roughcast.points.window;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A box with sides along the axes. */
public final class BoxWindow implements Window {
  private static final Parameter<double[]> MIN =
      Parameter.numbers("min", "the lower corner, one coordinate per axis");
  private static final Parameter<double[]> MAX = Parameter.numbers("max", "the upper corner");

  private final int dimension;
  private final double[] min;
  private final double[] max;

  /**
   * Describes the box between two corners.
   *
   * @throws InputException if it has no volume
   */
  public BoxWindow(double[] min, double[] max) {
    dimension = min.length;
    if (dimension > 3 || max.length != dimension) {
      throw InputException.at(
          MAX.name(),
          "and min must have the same 1 to 3 coordinates; got " + max.length + " and " + dimension);
    }
    for (int axis = 0; axis < dimension; axis++) {
      double largest = Math.max(Math.abs(min[axis]), Math.abs(max[axis]));
      if (!(max[axis] - min[axis] > Math.max(1e-90, 1e4 * Math.ulp(largest)) && largest < 1e90)) {
        throw new InputException(
            "the window has no "
                + List.of("length", "area", "volume").get(dimension - 1)
                + " to compute with: on axis "
                + "xyz".charAt(axis)
                + " it runs from "
                + NumberText.number(min[axis], 15)
                + " to "
                + NumberText.number(max[axis], 15)
                + "; put its upper end above its lower, within 1e90 of 0");
      }
    }
    this.min = Arrays.copyOf(min, 3);
    this.max = Arrays.copyOf(max, 3);
  }

  /** Returns the least box around a window, with a margin on each of three axes. */
  public static BoxWindow around(Window window, double[] margin) {
    return new BoxWindow(
        IntStream.range(0, window.dimension())
            .mapToDouble(axis -> window.min(axis) - margin[axis])
            .toArray(),
        IntStream.range(0, window.dimension())
            .mapToDouble(axis -> window.max(axis) + margin[axis])
            .toArray());
  }

  /** Returns the least box around a window. */
  public static BoxWindow around(Window window) {
    return around(window, new double[3]);
  }

  /**
   * Returns whether a window is declared as a box. A polygon of the same shape is not: it keeps the
   * draws by rejection that any polygon has.
   */
  public static boolean isBox(Window window) {
    return window instanceof BoxWindow;
  }

  /** Draws a uniform place into the first coordinates of an array. */
  public void draw(RandomStream random, double[] place) {
    for (int axis = 0; axis < dimension; axis++) {
      place[axis] = min[axis] + (max[axis] - min[axis]) * random.nextDouble();
    }
  }

  /** Returns the length of a side. */
  public double side(int axis) {
    return max[axis] - min[axis];
  }

  /**
   * Returns the centres of near-square pixels that fill the box, this many along its longest side.
   */
  public Grid pixels(int count) {
    return pixels(
        IntStream.range(0, dimension)
            .map(axis -> (int) Math.max(1, Math.rint(count * side(axis) / longestSide())))
            .toArray());
  }

  /** Returns the centres of pixels that fill the box, with these counts on its axes. */
  public Grid pixels(int[] points) {
    double[] spacing =
        IntStream.range(0, dimension).mapToDouble(axis -> side(axis) / points[axis]).toArray();
    return Grid.spaced(
        IntStream.range(0, dimension).mapToDouble(axis -> min[axis] + spacing[axis] / 2).toArray(),
        spacing,
        points);
  }

  /** Returns the length of the longest side. */
  public double longestSide() {
    return IntStream.range(0, dimension).mapToDouble(this::side).max().orElseThrow();
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double min(int axis) {
    return min[axis];
  }

  @Override
  public double max(int axis) {
    return max[axis];
  }

  @Override
  public double volume() {
    return IntStream.range(0, dimension).mapToDouble(this::side).reduce(1, (a, b) -> a * b);
  }

  @Override
  public boolean contains(double x, double y, double z) {
    return x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1] && z >= min[2] && z <= max[2];
  }

  @Override
  public String toString() {
    return IntStream.range(0, dimension)
        .mapToObj(
            axis ->
                "["
                    + NumberText.number(min[axis], 10)
                    + ", "
                    + NumberText.number(max[axis], 10)
                    + "]")
        .collect(Collectors.joining(" x "));
  }

  /** Provides {@code box}. */
  public static final class Factory extends Provider<Window> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "box", "an interval, a rectangle or a cuboid", MIN, MAX);
    }

    @Override
    public Window create(Arguments arguments) {
      double[] min = arguments.get(MIN);
      double[] max = arguments.get(MAX);
      return arguments
          .context()
          .axes()
          .sphere()
          .filter(any -> min.length == 2 && max.length == 2)
          .map(sphere -> SphereWindow.box(min, max, sphere))
          .orElseGet(() -> new BoxWindow(min, max));
    }
  }
}
