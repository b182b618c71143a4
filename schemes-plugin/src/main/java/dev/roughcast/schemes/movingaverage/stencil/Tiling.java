package dev.roughcast.schemes.movingaverage.stencil;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.quadrature.Box;
import dev.roughcast.numerics.quadrature.BoxSurface;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.quadrature.OctaveIntegral;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A box of cells as one place sees them. Cell j, from {@code low} to {@code high} on each of three
 * axes, is centred on the lag {@code j * side + offset}. An unused axis has one cell of side 0.
 */
public record Tiling(double[] side, double[] offset, int[] low, int[] high) {

  /** A centre that lies beyond a reach by this share of a cell does so by rounding. */
  private static final double SLACK = 1e-9;

  /**
   * The panels per axis of one cell's rule, so that a tiling of few cells need not use up its
   * effort.
   */
  private static final int MOST_PANELS = 256;

  private static final int MOST_PANELS_ON_LINE = 2048;

  /** A number for each cell. */
  @FunctionalInterface
  public interface Values {

    /** Returns that of cell (i, j, k). */
    double at(int i, int j, int k);
  }

  /** Returns the cells whose centres are within these distances of the lag 0. */
  public static Tiling within(double[] side, double[] offset, double[] reach) {
    int[] low = new int[3];
    int[] high = new int[3];
    for (int axis = 0; axis < 3 && side[axis] > 0; axis++) {
      low[axis] = (int) Math.min(0, Math.ceil((-reach[axis] - offset[axis]) / side[axis] - SLACK));
      high[axis] = (int) Math.max(0, Math.floor((reach[axis] - offset[axis]) / side[axis] + SLACK));
    }
    return new Tiling(side, offset, low, high);
  }

  /** Returns a single cell that reaches these distances from the lag 0. */
  public static Tiling oneCell(double[] reach) {
    double[] side = Arrays.stream(reach).map(half -> 2 * half).toArray();
    return new Tiling(side, new double[3], new int[3], new int[3]);
  }

  /** Returns the number of axes that are used. */
  public int dimension() {
    if (side[2] > 0) {
      return 3;
    }
    return side[1] > 0 ? 2 : 1;
  }

  /** Returns the number of cells along an axis. */
  public int width(int axis) {
    return high[axis] - low[axis] + 1;
  }

  /** Returns the number of cells. */
  public double count() {
    return (double) width(0) * width(1) * width(2);
  }

  /** Returns the length, area or volume of one cell. */
  public double cellVolume() {
    return Arrays.stream(side, 0, dimension()).reduce(1, (a, b) -> a * b);
  }

  /** Returns the lag of cell j's centre along an axis. */
  public double centre(int axis, int j) {
    return j * side[axis] + offset[axis];
  }

  /** Returns whether cell (i, j, k) is one of these. */
  public boolean contains(int i, int j, int k) {
    return i >= low[0]
        && i <= high[0]
        && j >= low[1]
        && j <= high[1]
        && k >= low[2]
        && k <= high[2];
  }

  /** Returns a cell's position in a table with x fastest. */
  public int index(int i, int j, int k) {
    return ((k - low[2]) * width(1) + j - low[1]) * width(0) + i - low[0];
  }

  /** Returns every cell's value, in the order of {@link #index}. */
  public double[] tabulate(Values values) {
    double[] table = new double[(int) count()];
    int n = 0;
    for (int k = low[2]; k <= high[2]; k++) {
      for (int j = low[1]; j <= high[1]; j++) {
        for (int i = low[0]; i <= high[0]; i++) {
          table[n++] = values.at(i, j, k);
        }
      }
    }
    return table;
  }

  /** Returns the cells that are no more than this many from cell 0 on any axis. */
  public Tiling near(int cells) {
    return new Tiling(
        side,
        offset,
        Arrays.stream(low).map(j -> Math.max(j, -cells)).toArray(),
        Arrays.stream(high).map(j -> Math.min(j, cells)).toArray());
  }

  /** Returns the half-widths of the largest box about the lag 0 that the cells fill. */
  public double[] filled() {
    return IntStream.range(0, 3)
        .mapToDouble(
            axis -> Math.min(centre(axis, high[axis]), -centre(axis, low[axis])) + side[axis] / 2)
        .toArray();
  }

  /**
   * Returns a rule for one cell about its centre, of at most about this many nodes and two per
   * axis.
   */
  public Cubature rule(double nodes) {
    int panels =
        (int)
            Math.max(
                1,
                Math.min(
                    dimension() == 1 ? MOST_PANELS_ON_LINE : MOST_PANELS,
                    Math.pow(nodes, 1.0 / dimension()) / 2));
    // An even count puts the kink of |g - weight| at a midpoint on the edge of a panel.
    panels -= panels > 1 ? panels % 2 : 0;
    Cubature rule = new Cubature();
    double[] half = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      half[axis] = side[axis] / panels / 2;
    }
    for (int panel = 0; panel < Math.pow(panels, dimension()); panel++) {
      int[] at = {panel % panels, panel / panels % panels, panel / panels / panels};
      rule.addBox(
          new Box(
              IntStream.range(0, 3)
                  .mapToDouble(axis -> (2 * at[axis] + 1) * half[axis] - side[axis] / 2)
                  .toArray(),
              half),
          2,
          1);
    }
    return rule;
  }

  /** Returns the integral over one cell, by such a rule. */
  public double integrate(SpatialFunction f, Cubature rule, int i, int j, int k) {
    double x = centre(0, i);
    double y = centre(1, j);
    double z = centre(2, k);
    double sum = 0;
    for (int n = 0; n < rule.size(); n++) {
      sum +=
          rule.weight(n)
              * f.at(
                  x + rule.coordinate(n, 0), y + rule.coordinate(n, 1), z + rule.coordinate(n, 2));
    }
    return sum;
  }

  /**
   * Returns the integral over a central cell that is centred on the lag 0, where f may be singular.
   */
  public double integrateCentre(SpatialFunction f) {
    double[] half = IntStream.range(0, dimension()).mapToDouble(axis -> side[axis] / 2).toArray();
    return new OctaveIntegral(1e-6)
        .below(new BoxSurface(half, Metric.EUCLIDEAN, dimension() == 3 ? 6 : 16).shell(f), 1);
  }

  /** Returns whether the place is at the centre of cell 0. */
  public boolean centred() {
    return Arrays.stream(offset).allMatch(x -> x == 0);
  }

  /** Returns these cells and all others whose centres are within some distances of the lag 0. */
  public Tiling grown(double[] reach) {
    Tiling other = within(side, offset, reach);
    return new Tiling(
        side,
        offset,
        IntStream.range(0, 3).map(axis -> Math.min(low[axis], other.low[axis])).toArray(),
        IntStream.range(0, 3).map(axis -> Math.max(high[axis], other.high[axis])).toArray());
  }
}
