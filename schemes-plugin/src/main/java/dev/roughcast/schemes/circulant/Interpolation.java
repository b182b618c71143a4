package dev.roughcast.schemes.circulant;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.plan.Places;
import dev.roughcast.schemes.stencil.Offsets;
import java.util.Arrays;

/** Multilinear interpolation between a grid's nodes. Not thread-safe. */
final class Interpolation {
  private final Grid grid;
  private final LagEvaluator covariance;

  /** The covariance of two corners of a cell, by their step from -1 to 1 on each axis. */
  private final double[] corners = new double[27];

  Interpolation(Grid grid, LagEvaluator covariance) {
    this.grid = grid;
    this.covariance = covariance;
    Offsets steps = new Offsets(new int[] {1, 1, 1});
    Arrays.setAll(corners, o -> at(steps.offset(o), 0, 0));
  }

  /**
   * A place: the lower corner of its cell, and the weight of each corner, with x in the lowest bit.
   */
  record Cell(int[] corner, double[] weights) {}

  Cell locate(Places places, int place) {
    int[] corner = new int[3];
    double[] shares = new double[3];
    for (int axis = 0; axis < grid.dimension(); axis++) {
      double cells = (places.axis(axis)[place] - grid.coordinate(axis, 0)) / grid.spacing(axis);
      corner[axis] = (int) Math.max(0, Math.min(grid.points(axis) - 2, cells));
      shares[axis] = cells - corner[axis];
    }
    return cell(corner, shares);
  }

  Cell cell(int[] corner, double[] shares) {
    double[] weights = new double[1 << grid.dimension()];
    Arrays.fill(weights, 1);
    for (int c = 0; c < weights.length; c++) {
      for (int axis = 0; axis < grid.dimension(); axis++) {
        weights[c] *= bit(c, axis) == 1 ? shares[axis] : 1 - shares[axis];
      }
    }
    return new Cell(corner, weights);
  }

  int node(Cell cell, int c) {
    return ((cell.corner[2] + bit(c, 2)) * grid.points(1) + cell.corner[1] + bit(c, 1))
            * grid.points(0)
        + cell.corner[0]
        + bit(c, 0);
  }

  /** Returns the variance that interpolation loses at a place. */
  double lost(Cell cell) {
    double variance = 0;
    for (int a = 0; a < cell.weights.length; a++) {
      for (int b = 0; b < cell.weights.length; b++) {
        variance +=
            cell.weights[a]
                * cell.weights[b]
                * corners[
                    13
                        + bit(a, 0)
                        - bit(b, 0)
                        + 3 * (bit(a, 1) - bit(b, 1))
                        + 9 * (bit(a, 2) - bit(b, 2))];
      }
    }
    return Math.max(0, corners[13] - variance);
  }

  /** Returns the covariance of two interpolated values. */
  double covariance(Cell first, Cell second) {
    int[] lag = new int[3];
    Arrays.setAll(lag, axis -> first.corner[axis] - second.corner[axis]);
    double sum = 0;
    for (int a = 0; a < first.weights.length; a++) {
      for (int b = 0; b < second.weights.length; b++) {
        sum += first.weights[a] * second.weights[b] * at(lag, a, b);
      }
    }
    return sum;
  }

  private double at(int[] lag, int a, int b) {
    return covariance.at(
        (lag[0] + bit(a, 0) - bit(b, 0)) * grid.spacing(0),
        (lag[1] + bit(a, 1) - bit(b, 1)) * grid.spacing(1),
        (lag[2] + bit(a, 2) - bit(b, 2)) * grid.spacing(2));
  }

  private static int bit(int corner, int axis) {
    return (corner >> axis) & 1;
  }
}
