package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.kernel.LatticeTable;
import dev.roughcast.numerics.kernel.WithoutNugget;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.gaussian.cells.CellCovariance;
import java.util.Optional;

/**
 * The covariances of a grid's values, which are those at its nodes or the means over its cells.
 * Thread-safe.
 *
 * @param continuous the covariance among the values, without the nugget
 * @param table the same, at the lags between nodes
 * @param withPoint the covariance of a value with the field at any point, without the nugget
 * @param nugget the nugget of the values
 */
record NodeCovariance(
    Covariance continuous, LatticeTable table, SpatialFunction withPoint, double nugget) {
  static NodeCovariance of(Covariance covariance, Grid grid, Optional<CellCovariance> cells) {
    if (cells.isPresent()) {
      return new NodeCovariance(cells.get(), cells.get().amongCells(), cells.get().withPoint(), 0);
    }
    Covariance continuous = new WithoutNugget(covariance);
    SpatialFunction function = new LagEvaluator(continuous, grid.dimension()).shared();
    return new NodeCovariance(
        continuous, new LatticeTable(function, grid), function, covariance.nugget());
  }

  double variance() {
    return table.at(0, 0, 0) + nugget;
  }
}
