package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LatticeTable;
import dev.roughcast.numerics.kriging.GreedyKriging;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Where the data lie on a grid, and how each is best predicted from a few nodes. */
final class NodeRegressions {
  /** The most nodes of a line that are searched for a leak; a kink leaks little on a finer grid. */
  private static final int MOST_ON_LINE = 4096;

  private final Grid grid;
  private final Places data;
  private final int[][] nearest;
  private final boolean[] onNode;
  private final int[] between;

  /**
   * A node, and the size of its covariance with a datum's residual, which the samples leave out.
   */
  record Leak(int node, double size) {}

  /**
   * One datum's prediction: the nodes' indices, their places and their weights.
   *
   * @param keys the nodes' keys in the table of their covariance
   * @param leak the largest among the nodes that the regression looked at
   */
  record Regression(int[] nodes, long[] keys, Places places, double[] weights, Leak leak) {
    /** Returns the covariance of the prediction with the node that has this key. */
    double covariance(LatticeTable table, long key) {
      return table.sum(keys, weights, key);
    }

    /** Returns the covariance of the prediction with another. */
    double covariance(LatticeTable table, Regression other) {
      double sum = 0;
      for (int j = 0; j < other.nodes.length; j++) {
        sum += other.weights[j] * covariance(table, other.keys[j]);
      }
      return sum;
    }

    /** Returns the covariance of the prediction with the field at one of some other places. */
    double covariance(SpatialFunction withPoint, Places others, int other) {
      double x = others.x()[other];
      double y = others.y()[other];
      double z = others.z()[other];
      double sum = 0;
      for (int j = 0; j < nodes.length; j++) {
        sum += weights[j] * withPoint.at(places.x()[j] - x, places.y()[j] - y, places.z()[j] - z);
      }
      return sum;
    }
  }

  /** Locates the data. If the grid holds means over cells, no datum is one of its values. */
  NodeRegressions(Grid grid, Places data, boolean cells) {

    this.grid = grid;
    this.data = data;
    nearest = new int[data.size()][];
    Arrays.setAll(
        nearest,
        i ->
            IntStream.range(0, 3)
                .map(axis -> Measurements.nearest(grid, axis, data.axis(axis)[i]))
                .toArray());
    onNode = new boolean[data.size()];
    for (int datum = 0; datum < onNode.length; datum++) {
      onNode[datum] = !cells && atNearestNode(datum);
    }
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
    return onNode[datum];
  }

  private boolean atNearestNode(int datum) {
    return IntStream.range(0, 3)
        .allMatch(axis -> grid.coordinate(axis, nearest[datum][axis]) == data.axis(axis)[datum]);
  }

  int nearestNode(int datum) {
    return index(nearest[datum]);
  }

  private int index(int[] node) {
    return (node[2] * grid.points(1) + node[1]) * grid.points(0) + node[0];
  }

  /** Regresses a datum, whose variance without the nugget is given, on at most this many nodes. */
  Regression regress(int datum, NodeCovariance covariance, double variance, int most) {
    if (onNode(datum)) {
      int[] node = {nearestNode(datum)};
      return new Regression(
          node,
          new long[] {covariance.table().key(node[0])},
          Places.of(grid, node),
          new double[] {1},
          new Leak(node[0], 0));
    }
    int[] candidates = candidates(datum, most);
    Places places = Places.of(grid, candidates);
    Places both = places.followedBy(data.select(new int[] {datum}));
    long[] keys = Arrays.stream(candidates).mapToLong(covariance.table()::key).toArray();
    int own = candidates.length;
    SymmetricMatrix matrix =
        (a, b) -> {
          if (a < own && b < own) {
            return covariance.table().between(keys[a], keys[b]);
          }
          return a == b ? variance : both.between(covariance.withPoint(), a, b);
        };
    GreedyKriging regression =
        GreedyKriging.of(matrix, own, IntStream.range(0, candidates.length).toArray(), most);
    int[] chosen = Arrays.stream(regression.chosen()).map(c -> candidates[c]).toArray();
    return new Regression(
        chosen,
        Arrays.stream(regression.chosen()).mapToLong(c -> keys[c]).toArray(),
        places.select(regression.chosen()),
        regression.weights(),
        new Leak(candidates[regression.mostOverlooked()], regression.overlooked()));
  }

  /**
   * Returns a regression's largest leak on the grid's lines through its datum, or its own if that
   * is larger. A covariance with a kink, as a spherical one has at its range, leaks there too.
   */
  Leak largestLeak(int datum, Regression regression, NodeCovariance covariance) {
    Leak largest = regression.leak;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int[] node = nearest[datum].clone();
      int stride = 1 + grid.points(axis) / MOST_ON_LINE;
      for (node[axis] = 0; node[axis] < grid.points(axis); node[axis] += stride) {
        double x = grid.coordinate(0, node[0]);
        double y = grid.coordinate(1, node[1]);
        double z = grid.coordinate(2, node[2]);
        double size =
            Math.abs(
                covariance
                        .withPoint()
                        .at(data.x()[datum] - x, data.y()[datum] - y, data.z()[datum] - z)
                    - regression.covariance(
                        covariance.table(), covariance.table().key(index(node))));
        largest = size > largest.size ? new Leak(index(node), size) : largest;
      }
    }
    return largest;
  }

  /** Blocks of nodes at every doubling of the step, so that a datum off the grid is served too. */
  private int[] candidates(int datum, int most) {
    int half = (int) Math.ceil(Math.pow(2.0 * most, 1.0 / grid.dimension()) / 2);
    int[] reach = new int[3];
    Arrays.setAll(reach, axis -> grid.points(axis) > 1 ? half : 0);
    Offsets block = new Offsets(reach);
    long longest = Math.max(grid.points(0), Math.max(grid.points(1), grid.points(2)));
    Set<Integer> nodes = new LinkedHashSet<>();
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
    return nodes.stream().mapToInt(Integer::intValue).toArray();
  }
}
