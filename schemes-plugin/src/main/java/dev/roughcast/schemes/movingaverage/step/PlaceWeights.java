package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.error.InputException;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The weights of one place.
 *
 * @param cell the lattice's cell that holds the place
 * @param tiling the cells that carry a weight, by their lags from the place
 * @param weights one for each of those
 */
public record PlaceWeights(double[] place, int[] cell, Tiling tiling, double[] weights) {

  /** The values of the kernel that the cells' means may take for all places, and for any one. */
  private static final double EFFORT = 2e7;

  private static final double EFFORT_PER_PLACE = 1e6;

  static PlaceWeights of(MovingAverageProblem problem, CellLattice cells, double[] place) {
    Tiling tiling = cells.tiling(place);
    double effort = Math.min(EFFORT_PER_PLACE, EFFORT / (double) problem.domain().size());
    double[] weights =
        tiling.tabulate(cells.rule().weights(problem.norm().at(place), tiling, effort));
    if (!Arrays.stream(weights).allMatch(Double::isFinite)) {
      throw new InputException(
          "the kernel is not finite in some cell for the place "
              + NumberText.place(place, problem.dimension())
              + "; check its formula");
    }
    return new PlaceWeights(place, cells.cellOf(place), tiling, weights);
  }

  /** Returns the weight of the tiling's cell, which may lie outside it. */
  double weight(int i, int j, int k) {
    return tiling.contains(i, j, k) ? weights[tiling.index(i, j, k)] : 0;
  }

  /** Returns the products of two places' weights, by the cells of this one's tiling. */
  Tiling.Values products(PlaceWeights other) {
    int[] shift = IntStream.range(0, 3).map(axis -> other.cell[axis] - cell[axis]).toArray();
    return (i, j, k) -> weight(i, j, k) * other.weight(i + shift[0], j + shift[1], k + shift[2]);
  }
}
