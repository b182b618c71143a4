package dev.roughcast.models.facies;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Observed classes, less those that are too far beyond a grid to tell anything of it. Such data
 * would keep the grid from being {@link ExtendedGrid extended} to hold the rest.
 *
 * @param leftOut the number of the others
 * @param correlation the largest that a latent field has between one of those and a node
 */
record NearData(ObservedClasses kept, int leftOut, double correlation) {
  /** A datum with this correlation shifts the probability of a class by about as much, or less. */
  private static final double NEGLIGIBLE = 1e-3;

  static NearData all(ObservedClasses data) {
    return new NearData(data, 0, 0);
  }

  /** Chooses the data, for stationary fields. Few data cost little, so they are all kept. */
  static NearData of(ObservedClasses data, Grid grid, List<Covariance> fields, Workers workers) {
    if (data.size() <= ExtendedGrid.FEW_DATA) {
      return all(data);
    }
    List<SpatialFunction> functions =
        fields.stream().map(own -> new LagEvaluator(own, grid.dimension()).shared()).toList();
    double[] largest = new double[data.size()];
    workers.run(
        data.size(), (worker, i) -> largest[i] = withGrid(data.places().place(i), grid, functions));
    int[] near =
        IntStream.range(0, largest.length).filter(i -> !(largest[i] < NEGLIGIBLE)).toArray();
    // If none is near, one stays, so that the report can show where the data are.
    int[] kept = near.length > 0 ? near : new int[] {0};
    return new NearData(
        data.select(kept, data.places().select(kept)),
        data.size() - kept.length,
        Arrays.stream(largest).filter(own -> own < NEGLIGIBLE).max().orElse(0));
  }

  /**
   * Returns a place's largest correlation with a side of the grid that faces it, or the first one
   * that is not negligible. With a slanting anisotropy, that need not be at the nearest node.
   */
  private static double withGrid(double[] place, Grid grid, List<SpatialFunction> fields) {
    double largest = 0;
    boolean beyond = false;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int last = grid.points(axis) - 1;
      double steps = (place[axis] - grid.coordinate(axis, 0)) / grid.spacing(axis);
      if (steps < -0.5 || steps > last + 0.5) {
        beyond = true;
        for (SpatialFunction field : fields) {
          largest = Math.max(largest, withSide(place, grid, axis, steps < 0 ? 0 : last, field));
        }
      }
    }
    return beyond ? largest : 1;
  }

  private static double withSide(
      double[] place, Grid grid, int axis, int side, SpatialFunction field) {
    double[][] lags = {{0}, {0}, {0}};
    for (int along = 0; along < grid.dimension(); along++) {
      int own = along;
      lags[own] =
          (own == axis ? IntStream.of(side) : IntStream.range(0, grid.points(own)))
              .mapToDouble(node -> place[own] - grid.coordinate(own, node))
              .toArray();
    }
    double variance = field.at(0, 0, 0);
    double largest = 0;
    for (double z : lags[2]) {
      for (double y : lags[1]) {
        for (double x : lags[0]) {
          largest = Math.max(largest, Math.abs(field.at(x, y, z)) / variance);
          if (largest >= NEGLIGIBLE) {
            return largest;
          }
        }
      }
    }
    return largest;
  }

  /** Adds what was left out to a report. */
  Accuracy describe(Accuracy report) {
    return leftOut == 0
        ? report
        : report
            .with("dataLeftOut", (long) leftOut)
            .with("leftOutCorrelation", correlation)
            .note(
                "Data that lie too far beyond the grid to matter are left out; leftOutCorrelation"
                    + " is the largest that a latent field has between one of them and a node.");
  }
}
