package dev.roughcast.models.movingaverage;

import dev.roughcast.api.domain.Grid;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The endless lattice that a grid lies on. An addressable model makes every choice on one stand-in
 * for it, so that none depends on the window.
 */
record EndlessLattice(List<Double> spacing) {

  /**
   * The stand-in's nodes per axis in 1, 2 and 3 dimensions. They limit the reach; no field is drawn
   * on them.
   */
  private static final int[] POINTS = {1 << 20, 1 << 12, 1 << 8};

  /** Windows that are given by their ends differ in the last digits of their spacing. */
  static EndlessLattice of(Grid grid) {
    return new EndlessLattice(
        IntStream.range(0, grid.dimension())
            .mapToObj(
                axis -> new BigDecimal(grid.spacing(axis)).round(new MathContext(12)).doubleValue())
            .toList());
  }

  Grid standIn() {
    int dimension = spacing.size();
    return Grid.spaced(
        new double[dimension],
        spacing.stream().mapToDouble(Double::doubleValue).toArray(),
        IntStream.range(0, dimension).map(axis -> POINTS[dimension - 1]).toArray());
  }
}
