package dev.roughcast.schemes.gaussian.finegrid;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Multilinear interpolation between a grid's nodes. Not thread-safe. */
final class Interpolation {
  /** This many pairs take a few hundredths of a second, even in a volume. */
  private static final int PROBES = 20_000;

  /** The shortest distance that is probed, in cells. */
  private static final double CLOSEST = 1e-3;

  private final Grid grid;
  private final LagEvaluator covariance;

  /**
   * The covariance of two corners of a cell, by their step from -1 to 1 on each axis; 13 is no
   * step.
   */
  private final double[] corners = new double[27];

  Interpolation(Grid grid, LagEvaluator covariance) {
    this.grid = grid;
    this.covariance = covariance;
    Offsets steps = new Offsets(new int[] {1, 1, 1});
    Arrays.setAll(corners, o -> at(steps.offset(o)));
  }

  /**
   * A place: the lower corner of its cell, and the weight of each corner, with x in the lowest bit.
   */
  record Position(int[] corner, double[] weights) {}

  Position locate(Places places, int place) {
    int[] corner = new int[3];
    double[] shares = new double[3];
    for (int axis = 0; axis < grid.dimension(); axis++) {
      double cells = (places.axis(axis)[place] - grid.coordinate(axis, 0)) / grid.spacing(axis);
      corner[axis] = (int) Math.max(0, Math.min(grid.points(axis) - 2, cells));
      shares[axis] = cells - corner[axis];
    }
    return position(corner, shares);
  }

  Position position(int[] corner, double[] shares) {
    double[] weights = new double[1 << grid.dimension()];
    Arrays.fill(weights, 1);
    for (int c = 0; c < weights.length; c++) {
      for (int axis = 0; axis < grid.dimension(); axis++) {
        weights[c] *= bit(c, axis) == 1 ? shares[axis] : 1 - shares[axis];
      }
    }
    return new Position(corner, weights);
  }

  int node(Position position, int c) {
    return ((position.corner[2] + bit(c, 2)) * grid.points(1) + position.corner[1] + bit(c, 1))
            * grid.points(0)
        + position.corner[0]
        + bit(c, 0);
  }

  /** Returns the variance that interpolation loses at a place. */
  double lostVariance(Position position) {
    double variance = 0;
    for (int a = 0; a < position.weights.length; a++) {
      for (int b = 0; b < position.weights.length; b++) {
        variance +=
            position.weights[a]
                * position.weights[b]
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

  /** Returns the covariance of two interpolated values, given that of the nodes. */
  static double covariance(Position first, Position second, LatticeCovariance nodes) {
    double sum = 0;
    for (int a = 0; a < first.weights.length; a++) {
      for (int b = 0; b < second.weights.length; b++) {
        sum +=
            first.weights[a]
                * second.weights[b]
                * nodes.at(
                    first.corner[0] - second.corner[0] + bit(a, 0) - bit(b, 0),
                    first.corner[1] - second.corner[1] + bit(a, 1) - bit(b, 1),
                    first.corner[2] - second.corner[2] + bit(a, 2) - bit(b, 2));
      }
    }
    return sum;
  }

  private double at(int[] lag) {
    return covariance.at(
        lag[0] * grid.spacing(0), lag[1] * grid.spacing(1), lag[2] * grid.spacing(2));
  }

  /** Returns the gap for two places that all but coincide at a cell's centre. */
  double centralLoss() {
    return lostVariance(position(new int[3], new double[] {0.5, 0.5, 0.5}));
  }

  /**
   * Returns the largest gap found between the covariance of two interpolated values and the
   * model's. The places may be anywhere in the grid. For most covariances the worst are at one
   * cell's centre; random pairs, from very close to the grid's length apart, find the worst of the
   * others.
   */
  double worstProbe() {
    SplittableRandom random = new SplittableRandom(1);
    int longest = Math.max(grid.points(0), Math.max(grid.points(1), grid.points(2)));
    double worst = centralLoss();
    for (int probe = 0; probe < PROBES; probe++) {
      double cells = CLOSEST * Math.pow(longest / CLOSEST, random.nextDouble());
      double[] shares = new double[3];
      int[] corner = new int[3];
      double[] others = new double[3];
      double[] lag = new double[3];
      for (int axis = 0; axis < grid.dimension(); axis++) {
        // Interpolation is furthest from the field at a centre, and has a kink at a node.
        shares[axis] = probe % 2 == 0 ? 0.5 * random.nextInt(2) : random.nextDouble();
        double step = Math.min(cells, grid.points(axis) - 1) * random.nextDouble(-1, 1);
        corner[axis] = (int) Math.floor(shares[axis] + step);
        others[axis] = shares[axis] + step - corner[axis];
        lag[axis] = step * grid.spacing(axis);
      }
      double drawn =
          covariance(
              position(new int[3], shares),
              position(corner, others),
              (i, j, k) -> at(new int[] {i, j, k}));
      worst = Math.max(worst, Math.abs(drawn - covariance.at(lag[0], lag[1], lag[2])));
    }
    return worst;
  }

  private static int bit(int corner, int axis) {
    return (corner >> axis) & 1;
  }
}
