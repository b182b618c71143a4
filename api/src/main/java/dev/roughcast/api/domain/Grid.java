package dev.roughcast.api.domain;

import dev.roughcast.api.error.InputException;
import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Evenly spaced nodes on one to three axes, both ends included. Immutable.
 *
 * <p>A sample holds node (i, j, k) at index {@code (k * ny + j) * nx + i}. Axes are numbered from
 * 0; an axis beyond the dimension has one point at 0 and spacing 1, so that one triple loop serves
 * every dimension.
 */
public final class Grid implements Domain {
  private final int dimension;
  private final double[] min = new double[3];
  private final double[] max = new double[3];
  private final double[] spacing = {1, 1, 1};
  private final int[] points = {1, 1, 1};

  private Grid(double[] min, double[] max, double[] spacing, int[] points) {
    dimension = points.length;
    for (int axis = 0; axis < dimension; axis++) {
      double largest = Math.max(Math.abs(min[axis]), Math.abs(max[axis]));
      if (!(largest < 1e100 && spacing[axis] < 1e100)) {
        throw new InputException("coordinates must lie within 1e100 of 0; use larger units");
      }
      if (!(spacing[axis] > Math.max(1e-100, 4 * Math.ulp(largest)))) {
        throw new InputException(
            "the nodes are too close to tell apart; use fewer points, or move the origin nearer");
      }
      this.min[axis] = min[axis];
      this.max[axis] = max[axis];
      this.spacing[axis] = spacing[axis];
      this.points[axis] = points[axis];
    }
  }

  /**
   * Returns the grid from {@code min} to {@code max}. An axis of one point has {@code min} equal to
   * {@code max}, and takes the finest spacing of the other axes, or 1.
   *
   * @throws InputException if the arrays do not describe a grid
   */
  public static Grid between(double[] min, double[] max, int[] points) {
    check(min, "max", max, points);
    double[] spacing = new double[points.length];
    for (int axis = 0; axis < points.length; axis++) {
      String got = " on axis " + "xyz".charAt(axis) + "; got " + min[axis] + " to " + max[axis];
      if (points[axis] == 1 && max[axis] != min[axis]) {
        throw InputException.at("max", "must equal min where there is one point, as" + got);
      }
      if (points[axis] > 1 && !(max[axis] > min[axis])) {
        throw InputException.at("max", "must be above min" + got);
      }
      spacing[axis] = points[axis] == 1 ? 0 : (max[axis] - min[axis]) / (points[axis] - 1);
    }
    double finest = Arrays.stream(spacing).filter(step -> step > 0).min().orElse(1);
    Arrays.setAll(spacing, axis -> points[axis] == 1 ? finest : spacing[axis]);
    return new Grid(min, max, spacing, points);
  }

  /**
   * Returns the grid that starts at {@code min} with the given steps.
   *
   * @throws InputException if the arrays do not describe a grid
   */
  public static Grid spaced(double[] min, double[] spacing, int[] points) {
    check(min, "spacing", spacing, points);
    double[] max = new double[points.length];
    Arrays.setAll(max, axis -> min[axis] + spacing[axis] * (points[axis] - 1));
    return new Grid(min, max, spacing, points);
  }

  private static void check(double[] min, String otherKey, double[] other, int[] points) {
    if (points.length < 1 || points.length > 3) {
      throw InputException.at("points", "must have 1 to 3 axes; got " + points.length);
    }
    String perAxis = "must have one number per axis, " + points.length + " as in points; got ";
    if (min.length != points.length) {
      throw InputException.at("min", perAxis + min.length);
    }
    if (other.length != points.length) {
      throw InputException.at(otherKey, perAxis + other.length);
    }
    if (Arrays.stream(points).anyMatch(count -> count < 1)) {
      throw InputException.at("points", "must be at least 1; got " + Arrays.toString(points));
    }
  }

  /** Returns this grid with {@code margin[axis]} more nodes on each side of each axis. */
  public Grid grow(int[] margin) {
    double[] low = new double[dimension];
    double[] high = new double[dimension];
    int[] counts = new int[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      low[axis] = min[axis] - margin[axis] * spacing[axis];
      high[axis] = max[axis] + margin[axis] * spacing[axis];
      counts[axis] = Math.toIntExact(points[axis] + 2L * margin[axis]);
    }
    return new Grid(low, high, spacing, counts);
  }

  /** Returns the number of nodes on an axis. */
  public int points(int axis) {
    return points[axis];
  }

  /** Returns the step on an axis. */
  public double spacing(int axis) {
    return spacing[axis];
  }

  /** Returns the coordinate of node {@code index} on an axis. */
  public double coordinate(int axis, int index) {
    int last = points[axis] - 1;
    if (index == 0 || last == 0) {
      return min[axis];
    }
    // The weighted mean gives 0.01 where repeated steps would give 0.010000000000000009.
    return index == last ? max[axis] : (min[axis] * (last - index) + max[axis] * index) / last;
  }

  /** Returns the length, area or volume of the cell around a node. */
  public double cellVolume() {
    return spacing[0] * spacing[1] * spacing[2];
  }

  @Override
  public Optional<Grid> grid() {
    return Optional.of(this);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  /** {@inheritDoc} A count beyond {@link Long#MAX_VALUE} is given as that. */
  @Override
  public long size() {
    return (long) ((double) points[0] * points[1] * points[2]);
  }

  @Override
  public void locate(long index, double[] place) {
    long rest = index;
    for (int axis = 0; axis < dimension; axis++) {
      place[axis] = coordinate(axis, (int) (rest % points[axis]));
      rest /= points[axis];
    }
  }

  /** Returns the shape, such as "201 x 101". */
  @Override
  public String toString() {
    StringJoiner shape = new StringJoiner(" x ");
    for (int axis = 0; axis < dimension; axis++) {
      shape.add(Integer.toString(points[axis]));
    }
    return shape.toString();
  }
}
