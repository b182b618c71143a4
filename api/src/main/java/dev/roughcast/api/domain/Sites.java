package dev.roughcast.api.domain;

import dev.roughcast.api.error.InputException;
import java.util.Arrays;

/** Scattered places, in a fixed order. A place may occur more than once. Immutable. */
public final class Sites implements Domain {
  private final double[][] axes;

  private Sites(double[][] axes) {
    this.axes = axes;
  }

  /**
   * Returns the sites with these coordinates.
   *
   * @param axes one array per axis, each with one coordinate per site
   * @throws InputException if the arrays do not describe sites
   */
  public static Sites of(double[]... axes) {
    if (axes.length < 1 || axes.length > 3) {
      throw new InputException("a site has 1 to 3 coordinates; got " + axes.length);
    }
    for (double[] axis : axes) {
      if (axis.length == 0 || axis.length != axes[0].length) {
        throw new InputException(
            "there must be at least one site, with a coordinate on every axis");
      }
      if (!Arrays.stream(axis).allMatch(x -> Math.abs(x) < 1e100)) {
        throw new InputException("coordinates must be numbers within 1e100 of 0");
      }
    }
    return new Sites(Arrays.stream(axes).map(double[]::clone).toArray(double[][]::new));
  }

  @Override
  public int dimension() {
    return axes.length;
  }

  @Override
  public long size() {
    return axes[0].length;
  }

  @Override
  public void locate(long index, double[] place) {
    for (int axis = 0; axis < axes.length; axis++) {
      place[axis] = axes[axis][Math.toIntExact(index)];
    }
  }

  /** Returns the count, such as "155 sites". */
  @Override
  public String toString() {
    return size() + (size() == 1 ? " site" : " sites");
  }
}
