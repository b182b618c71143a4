package dev.roughcast.numerics.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A function's integral over one box, by the product of the 7-point Kronrod rule that extends the
 * 4-point Lobatto rule (Gander and Gautschi, BIT 40, 2000). The rules reach the box's faces, so a
 * jump cannot hide in a rim that has no node.
 *
 * @param gap the change when the coarser rule is used along the axis where that matters most
 * @param axis that axis
 * @param largest the greatest size of the function at a node
 */
record KronrodPanel(
    double[] low, double[] high, double value, double gap, int axis, double largest) {
  static final int NODES = 7;

  /** The end nodes lie this far inside, so that a jump on a face belongs to one side of it. */
  private static final double INSET = 1e-10;

  private static final double OUTER = Math.sqrt(2.0 / 3) / 2;
  private static final double INNER = Math.sqrt(0.2) / 2;
  private static final double[] AT = {
    INSET, 0.5 - OUTER, 0.5 - INNER, 0.5, 0.5 + INNER, 0.5 + OUTER, 1 - INSET
  };
  private static final double[] FINE = {
    11.0 / 420, 36.0 / 245, 125.0 / 588, 8.0 / 35, 125.0 / 588, 36.0 / 245, 11.0 / 420
  };
  private static final double[] COARSE = {1.0 / 12, 0, 5.0 / 12, 0, 5.0 / 12, 0, 1.0 / 12};

  /** Integrates f, which may be singular at any of some marks that is a corner of the box. */
  static KronrodPanel of(SpatialFunction f, double[] low, double[] high, List<double[]> marks) {
    int dimension = low.length;
    double[] values = values(f, low, high, marks);
    double[][] along = new double[3][NODES];
    double largest = 0;
    for (int n = 0; n < values.length; n++) {
      double term = weight(n, dimension) * values[n];
      along[0][n % NODES] += term;
      along[1][n / NODES % NODES] += term;
      along[2][n / (NODES * NODES)] += term;
      largest = Math.max(largest, Math.abs(values[n]));
    }
    double volume = volume(low, high);
    double gap = 0;
    int worst = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double own = 0;
      for (int i = 0; i < NODES; i++) {
        own += along[axis][i] * (1 - COARSE[i] / FINE[i]);
      }
      if (Math.abs(own) > Math.abs(gap)) {
        gap = own;
        worst = axis;
      }
    }
    double sum = 0;
    for (double part : along[0]) {
      sum += part;
    }
    return new KronrodPanel(low, high, volume * sum, volume * gap, worst, largest);
  }

  private static double weight(int node, int dimension) {
    return FINE[node % NODES]
        * (dimension > 1 ? FINE[node / NODES % NODES] : 1)
        * (dimension > 2 ? FINE[node / (NODES * NODES)] : 1);
  }

  private static double[] values(
      SpatialFunction f, double[] low, double[] high, List<double[]> marks) {
    double[][] at = {{0}, {0}, {0}};
    for (int axis = 0; axis < low.length; axis++) {
      at[axis] = new double[NODES];
      for (int i = 0; i < NODES; i++) {
        at[axis][i] = low[axis] + AT[i] * (high[axis] - low[axis]);
      }
    }
    double[] values = new double[at[0].length * at[1].length * at[2].length];
    int n = 0;
    for (double z : at[2]) {
      for (double y : at[1]) {
        for (double x : at[0]) {
          values[n++] = f.at(x, y, z);
        }
      }
    }
    for (double[] mark : marks) {
      int corner = corner(mark, low, high);
      if (corner >= 0) {
        double value = f.at(mark[0], mark[1], mark[2]);
        values[corner] = Double.isFinite(value) ? value : 0;
      }
    }
    return values;
  }

  /** Returns the node at a point that is a corner of a box, or -1 if it is none. */
  static int corner(double[] point, double[] low, double[] high) {
    int node = 0;
    for (int axis = low.length - 1; axis >= 0; axis--) {
      if (point[axis] != low[axis] && point[axis] != high[axis]) {
        return -1;
      }
      node = NODES * node + (point[axis] == low[axis] ? 0 : NODES - 1);
    }
    return node;
  }

  static double volume(double[] low, double[] high) {
    double volume = 1;
    for (int axis = 0; axis < low.length; axis++) {
      volume *= high[axis] - low[axis];
    }
    return volume;
  }

  /** Returns places in the box, spread about as |f| is. */
  List<double[]> scatter(
      SpatialFunction f, List<double[]> marks, int count, SplittableRandom random) {
    double[] sums = values(f, low, high, marks);
    Arrays.setAll(sums, n -> Math.abs(sums[n]) * weight(n, low.length));
    Arrays.parallelPrefix(sums, Double::sum);
    double[] edges = FINE.clone();
    Arrays.parallelPrefix(edges, Double::sum);
    List<double[]> places = new ArrayList<>();
    for (int drawn = 0; drawn < count; drawn++) {
      int found = Arrays.binarySearch(sums, random.nextDouble() * sums[sums.length - 1]);
      int node = Math.min(sums.length - 1, found < 0 ? -1 - found : found);
      double[] place = new double[3];
      for (int along = 0; along < low.length; along++, node /= NODES) {
        double share = edges[node % NODES] - random.nextDouble() * FINE[node % NODES];
        place[along] = low[along] + share * (high[along] - low[along]);
      }
      places.add(place);
    }
    return places;
  }
}
