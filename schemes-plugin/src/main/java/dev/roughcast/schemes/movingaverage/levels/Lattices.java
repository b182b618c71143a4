package dev.roughcast.schemes.movingaverage.levels;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The endless lattices of all levels, which share a corner of their cells. Each has the cells of
 * the one before, doubled along some axes. Cells that are long and thin, as the kernel measures
 * them, are first doubled along their short axes alone. Immutable.
 */
public final class Lattices {
  /**
   * A kernel is followed for no more than this many levels, beyond which coordinates would lose the
   * finest cells.
   */
  public static final int MOST_LEVELS = 44;

  /** A field that refines its cells under a coarser field needs more lattices than that. */
  private static final int LAID = 2 * MOST_LEVELS;

  private final int dimension;
  private final double[] corner;
  private final Metric metric;
  private final double[][] sides = new double[LAID + 1][];
  private final double[] longestSides = new double[LAID];
  private final double[][][] edges = new double[LAID][][];
  private final boolean[][] doubles = new boolean[LAID][3];

  /**
   * Lays the lattices.
   *
   * @param corner the lowest corner of cell 0 on every level
   * @param finest the sides of level 0's cells on three axes, with 0 on an unused one
   * @param through sides that later levels must have in turn, each the finest times powers of two
   */
  public Lattices(double[] corner, double[] finest, List<double[]> through, Metric metric) {
    dimension = (int) Arrays.stream(finest).filter(side -> side > 0).count();
    this.corner = corner;
    this.metric = metric;
    sides[0] = finest;
    for (int level = 0; level < LAID; level++) {
      for (int axis = 0; axis < dimension; axis++) {
        longestSides[level] = Math.max(longestSides[level], length(level, axis));
      }
      edges[level] = NoiseCell.edges(sides[level]);
      doubles[level] = nextDoubling(level, through);
      sides[level + 1] = sides[level].clone();
      for (int axis = 0; axis < dimension; axis++) {
        sides[level + 1][axis] *= doubles[level][axis] ? 2 : 1;
      }
    }
  }

  private boolean[] nextDoubling(int level, List<double[]> through) {
    List<IntPredicate> choices = new ArrayList<>();
    through.forEach(wanted -> choices.add(axis -> shorter(sides[level][axis], wanted[axis])));
    choices.add(axis -> shorter(length(level, axis), longestSide(level)));
    IntPredicate chosen =
        choices.stream()
            .filter(test -> IntStream.range(0, dimension).anyMatch(test))
            .findFirst()
            .orElse(axis -> true);
    boolean[] axes = new boolean[3];
    for (int axis = 0; axis < dimension; axis++) {
      axes[axis] = chosen.test(axis);
    }
    return axes;
  }

  /** Returns whether doubling a length would bring it nearer to another, as a ratio. */
  private static boolean shorter(double length, double other) {
    return Math.sqrt(2) * length < other;
  }

  private double length(int level, int axis) {
    double[] step = new double[3];
    step[axis] = sides[level][axis];
    return Math.sqrt(metric.squaredLength(step[0], step[1], step[2]));
  }

  /** Returns the number of axes. */
  public int dimension() {
    return dimension;
  }

  /** Returns the lowest corner of cell 0, on three axes. */
  public double[] corner() {
    return corner;
  }

  /** Returns the sides of a level's cells on three axes, with 0 on an unused one. */
  public double[] sides(int level) {
    return sides[level];
  }

  /** Returns the edges of a level's cells, as a {@link NoiseCell} has them. */
  public double[][] edges(int level) {
    return edges[level];
  }

  /** Returns the longest side of a level's cells, as the kernel measures it. */
  public double longestSide(int level) {
    return longestSides[level];
  }

  /** Returns the half-widths, on three axes, of the box around a ball in the kernel's metric. */
  public double[] around(double radius) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> axis < dimension ? radius * metric.extent(axis) : 0)
        .toArray();
  }

  /** Returns the length, area or volume of a level's cells. */
  public double volume(int level) {
    return Arrays.stream(sides[level], 0, dimension).reduce(1, (a, b) -> a * b);
  }

  /** Returns the axes along which the next level's cells are twice as long as this one's. */
  public boolean[] doubles(int level) {
    return doubles[level];
  }

  /** Returns the first level whose cells are as long as some others on every axis. */
  public int levelOf(double[] wanted) {
    int level = 0;
    for (int axis = 0; axis < dimension; axis++) {
      while (level < LAID && shorter(sides[level][axis], wanted[axis])) {
        level++;
      }
    }
    return level;
  }

  /**
   * Returns the indices of the cell that holds a point; one that is too far off for an int gets the
   * furthest.
   */
  public int[] cellAt(int level, double[] point) {
    int[] cell = new int[3];
    for (int axis = 0; axis < dimension; axis++) {
      cell[axis] = (int) Math.floor((point[axis] - corner[axis]) / sides[level][axis]);
    }
    return cell;
  }

  /** Returns a cell's centre, on three axes. */
  public double[] centre(int level, int[] cell) {
    double[] centre = new double[3];
    for (int axis = 0; axis < dimension; axis++) {
      centre[axis] = corner[axis] + (cell[axis] + 0.5) * sides[level][axis];
    }
    return centre;
  }

  /** Returns the centres of a box of cells. */
  public Grid grid(int level, CellBox box) {
    return Grid.spaced(
        Arrays.copyOf(centre(level, box.first()), dimension),
        Arrays.copyOf(sides[level], dimension),
        Arrays.copyOf(box.count(), dimension));
  }
}
