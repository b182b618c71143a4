package dev.roughcast.schemes.movingaverage.stencil;

import dev.roughcast.api.domain.Grid;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cells that divide a grid's steps.
 *
 * @param steps the cells per step, on three axes
 */
public record Refinement(int[] steps) {
  /** The grid's own cells. */
  public static final Refinement NONE = new Refinement(new int[] {1, 1, 1});

  /**
   * Returns cells that are about square as a kernel measures them, this many to the coarsest step.
   *
   * @param unit the half-widths of the box around the kernel's unit ball
   */
  public static Refinement square(Grid grid, double[] unit, double factor) {
    double coarsest =
        IntStream.range(0, grid.dimension())
            .mapToDouble(axis -> grid.spacing(axis) / unit[axis])
            .max()
            .orElseThrow();
    return new Refinement(
        IntStream.range(0, 3)
            .map(
                axis ->
                    axis < grid.dimension()
                        ? (int)
                            Math.ceil(factor * grid.spacing(axis) / unit[axis] / coarsest - 1e-9)
                        : 1)
            .toArray());
  }

  /**
   * Returns the cells of these sides, if they divide a grid's steps. An axis of one node may have
   * any.
   */
  public static Optional<Refinement> of(Grid grid, double[] side) {
    int[] steps = {1, 1, 1};
    for (int axis = 0; axis < grid.dimension(); axis++) {
      double ratio = grid.spacing(axis) / side[axis];
      steps[axis] = (int) Math.max(1, Math.rint(ratio));
      if (grid.points(axis) > 1 && Math.abs(ratio - steps[axis]) > 1e-10 * ratio) {
        return Optional.empty();
      }
    }
    return Optional.of(new Refinement(steps));
  }

  /** Returns the cells' sides under a grid, on three axes; 0 on an unused one. */
  public double[] sides(Grid grid) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> axis < grid.dimension() ? grid.spacing(axis) / steps[axis] : 0)
        .toArray();
  }

  /**
   * Returns how many cells lie from a grid's first node to its last, and so far beyond in model
   * units.
   */
  public double count(Grid grid, double[] reach) {
    return IntStream.range(0, grid.dimension())
        .mapToDouble(
            axis ->
                (grid.points(axis) - 1 + 2 * reach[axis] / grid.spacing(axis)) * steps[axis] + 1)
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns the centres of the cells from a grid's first node to its last. */
  public Grid under(Grid grid) {
    int dimension = grid.dimension();
    return none()
        ? grid
        : Grid.spaced(
            IntStream.range(0, dimension).mapToDouble(axis -> grid.coordinate(axis, 0)).toArray(),
            Arrays.copyOf(sides(grid), dimension),
            IntStream.range(0, dimension)
                .map(axis -> Math.toIntExact((grid.points(axis) - 1L) * steps[axis] + 1))
                .toArray());
  }

  /** Returns whether these are the grid's own cells. */
  public boolean none() {
    return Arrays.equals(steps, NONE.steps);
  }

  /** Returns the first of a grid's cells, which is all that a constant needs. */
  public static Grid firstCell(Grid grid) {
    int dimension = grid.dimension();
    return Grid.spaced(
        IntStream.range(0, dimension).mapToDouble(axis -> grid.coordinate(axis, 0)).toArray(),
        Arrays.copyOf(NONE.sides(grid), dimension),
        Arrays.copyOf(NONE.steps, dimension));
  }
}
