package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A lattice of noise cells under a domain.
 *
 * @param side on three axes, 0 on an unused one
 * @param origin the centre of cell 0
 * @param reach the kernel's cut-off
 */
public record CellLattice(WeightRule rule, double[] side, double[] origin, double[] reach) {

  /** A place within this share of a cell below a face counts as on it, whatever the rounding. */
  private static final double TIE = 1e-7;

  /** Lengths that differ by less than this share of a cell are taken to differ by rounding. */
  private static final double SLACK = 1e-6;

  /** Returns the cell whose centre is nearest to a place; of two, the upper. */
  int[] cellOf(double[] place) {
    return IntStream.range(0, 3)
        .map(
            axis ->
                side[axis] == 0
                    ? 0
                    : (int) Math.floor((place[axis] - origin[axis]) / side[axis] + 0.5 + TIE))
        .toArray();
  }

  /** Returns the cells that carry a weight at a place. Its cell j is {@code cellOf(place) - j}. */
  Tiling tiling(double[] place) {
    // A mean is not 0 on a cell that the reach only cuts into.
    return covering(
        place,
        IntStream.range(0, 3)
            .mapToDouble(
                axis -> reach[axis] + (rule == WeightRule.MEAN ? side[axis] * (0.5 - SLACK) : 0))
            .toArray());
  }

  /** Returns the cells whose centres lie within some distances of a place. */
  private Tiling covering(double[] place, double[] half) {
    int[] cell = cellOf(place);
    double[] offset = new double[3];
    for (int axis = 0; axis < 3 && side[axis] > 0; axis++) {
      double cells = (place[axis] - origin[axis]) / side[axis] - cell[axis];
      offset[axis] =
          side[axis]
              * (Math.abs(2 * cells - Math.rint(2 * cells)) < SLACK
                  ? Math.rint(2 * cells) / 2
                  : cells);
    }
    return Tiling.within(side, offset, half);
  }

  /** Returns the centres of a block of cells. */
  public Grid block(int[] first, int[] counts, int dimension) {
    return Grid.spaced(
        IntStream.range(0, dimension)
            .mapToDouble(axis -> origin[axis] + first[axis] * side[axis])
            .toArray(),
        Arrays.copyOf(side, dimension),
        Arrays.copyOf(counts, dimension));
  }

  /** Returns the cells per step of a grid on each axis, if those are whole numbers. */
  Optional<int[]> perStep(Domain domain) {
    return Geometry.of(domain)
        .lattice()
        .flatMap(grid -> Refinement.of(grid, side))
        .map(Refinement::steps);
  }

  /** Returns about how many cells hold noise for the whole domain. */
  double total(MovingAverageProblem problem) {
    return count(problem.dimension(), axis -> problem.max()[axis] - problem.min()[axis]);
  }

  /** Returns about how many cells one place uses. */
  double perPlace(MovingAverageProblem problem) {
    return count(problem.dimension(), axis -> 0);
  }

  private double count(int dimension, IntToDoubleFunction extent) {
    return IntStream.range(0, dimension)
        .mapToDouble(axis -> (2 * reach[axis] + extent.applyAsDouble(axis)) / side[axis] + 1)
        .reduce(1, (a, b) -> a * b);
  }
}
