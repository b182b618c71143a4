package dev.roughcast.api.domain;

import java.util.Arrays;
import java.util.List;

/**
 * Grids from the finest to the coarsest, on all of which one realisation of a field is wanted.
 * Immutable.
 *
 * <p>Each grid's nodes are the centres of its cells. Along each axis a grid's cells are as long as
 * those of the one before or twice as long, and its cells cover those of the one before. A sample
 * holds the values of one grid after another. Where a finer grid covers a cell, the cell's value
 * need only be a finite one that the field can take.
 */
public final class NestedGrids implements Domain {
  /** What a field's values are on the grids after the first. */
  public enum Values {
    /** The field at the nodes, so any function of the values has the right mean. */
    AT_NODES,
    /**
     * The field averaged over about a cell. That keeps its mean, but not that of a function of it.
     */
    CELL_MEANS
  }

  /** Spacings in a ratio this close to 1 or 2 differ from it by rounding. */
  private static final double ROUNDING = 1e-9;

  private final double[] corner;
  private final List<Grid> grids;
  private final long[] starts;

  private NestedGrids(double[] corner, List<Grid> grids) {
    this.corner = Arrays.copyOf(corner, 3);
    this.grids = List.copyOf(grids);
    starts = new long[grids.size() + 1];
    for (int index = 0; index < grids.size(); index++) {
      starts[index + 1] = starts[index] + grids.get(index).size();
    }
  }

  /**
   * Returns the nest of some grids.
   *
   * @param corner a point at which cells of every grid meet, or would if the grid went on
   * @throws IllegalArgumentException if there is no grid, or one does not follow the one before as
   *     described
   */
  public static NestedGrids of(double[] corner, List<Grid> grids) {
    if (grids.isEmpty()) {
      throw new IllegalArgumentException("there must be at least one grid");
    }
    for (int index = 1; index < grids.size(); index++) {
      for (int axis = 0; axis < 3; axis++) {
        double ratio = grids.get(index).spacing(axis) / grids.get(index - 1).spacing(axis);
        if (!(Math.min(Math.abs(ratio - 1), Math.abs(ratio - 2)) < ROUNDING)) {
          throw new IllegalArgumentException(
              "grid " + index + " has " + ratio + " times the spacing of the one before");
        }
      }
    }
    return new NestedGrids(corner, grids);
  }

  /** Returns the grids, finest first. */
  public List<Grid> grids() {
    return grids;
  }

  /** Returns a coordinate of the point at which cells of every grid meet. */
  public double corner(int axis) {
    return corner[axis];
  }

  /** Returns the position in a sample of a grid's first value. */
  public long start(int grid) {
    return starts[grid];
  }

  @Override
  public int dimension() {
    return grids.get(0).dimension();
  }

  @Override
  public long size() {
    return starts[grids.size()];
  }

  @Override
  public void locate(long index, double[] place) {
    int grid = 0;
    while (index >= starts[grid + 1]) {
      grid++;
    }
    grids.get(grid).locate(index - starts[grid], place);
  }

  /** Returns the shape, such as "233 x 233 and 4 coarser grids". */
  @Override
  public String toString() {
    return grids.get(0) + " and " + (grids.size() - 1) + " coarser grids";
  }
}
