package dev.roughcast.schemes.kriging;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.plan.Places;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.dense.Regression;
import dev.roughcast.schemes.stencil.Offsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Where the data lie on a grid, and how each is best predicted from a few nodes. */
final class NodeRegressions {
  private final Grid grid;
  private final Places data;
  private final int[][] nearest;
  private final int[] between;

  /** One datum's prediction: the nodes' indices, their places and their weights. */
  record Fit(int[] nodes, Places places, double[] weights) {
    double covariance(SpatialFunction covariance, double x, double y, double z) {
      double sum = 0;
      for (int j = 0; j < nodes.length; j++) {
        sum += weights[j] * covariance.at(places.x()[j] - x, places.y()[j] - y, places.z()[j] - z);
      }
      return sum;
    }

    double covariance(SpatialFunction covariance, Places others, int other) {
      return covariance(covariance, others.x()[other], others.y()[other], others.z()[other]);
    }
  }

  NodeRegressions(Grid grid, Places data) {
    this.grid = grid;
    this.data = data;
    nearest = new int[data.size()][];
    Arrays.setAll(
        nearest,
        i ->
            IntStream.range(0, 3)
                .map(axis -> Measurements.nearest(grid, axis, data.axis(axis)[i]))
                .toArray());
    between = IntStream.range(0, data.size()).filter(i -> !onNode(i)).toArray();
  }

  Grid grid() {
    return grid;
  }

  Places data() {
    return data;
  }

  /** Returns the data that are not on a node. */
  int[] between() {
    return between;
  }

  boolean onNode(int datum) {
    return IntStream.range(0, 3)
        .allMatch(axis -> grid.coordinate(axis, nearest[datum][axis]) == data.axis(axis)[datum]);
  }

  int nearestNode(int datum) {
    return index(nearest[datum]);
  }

  private int index(int[] node) {
    return (node[2] * grid.points(1) + node[1]) * grid.points(0) + node[0];
  }

  /** Regresses a datum on at most this many nodes. */
  Fit fit(int datum, SpatialFunction covariance, int most) {
    if (onNode(datum)) {
      int[] node = {nearestNode(datum)};
      return new Fit(node, Places.of(grid, node), new double[] {1});
    }
    int[] candidates = candidates(datum, most);
    Places places = Places.of(grid, candidates);
    Regression fit =
        Regression.of(
            covariance,
            new double[] {data.x()[datum], data.y()[datum], data.z()[datum]},
            places,
            most);
    return new Fit(
        Arrays.stream(fit.chosen()).map(c -> candidates[c]).toArray(),
        places.select(fit.chosen()),
        fit.weights());
  }

  /** Blocks of nodes at every doubling of the step, so that a datum off the grid is served too. */
  private int[] candidates(int datum, int most) {
    int half = (int) Math.ceil(Math.pow(2.0 * most, 1.0 / grid.dimension()) / 2);
    int[] reach = new int[3];
    Arrays.setAll(reach, axis -> grid.points(axis) > 1 ? half : 0);
    Offsets block = new Offsets(reach);
    long longest = Math.max(grid.points(0), Math.max(grid.points(1), grid.points(2)));
    IntStream.Builder nodes = IntStream.builder();
    for (long step = 1; step <= longest; step *= 2) {
      for (int o = 0; o < block.count(); o++) {
        int[] node = block.offset(o);
        for (int axis = 0; axis < 3; axis++) {
          node[axis] =
              (int)
                  Math.max(
                      0, Math.min(grid.points(axis) - 1, nearest[datum][axis] + step * node[axis]));
        }
        nodes.add(index(node));
      }
    }
    return nodes.build().distinct().toArray();
  }
}
