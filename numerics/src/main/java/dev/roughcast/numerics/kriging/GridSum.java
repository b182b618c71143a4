package dev.roughcast.numerics.kriging;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sum, at every node of a grid, of a weight times a function of the lag to each of some places:
 * the costly part of a kriging map.
 *
 * <p>Over a box of nodes, a far place's term is smooth. It is evaluated at Chebyshev points, and if
 * the last coefficients show that a polynomial follows it, it joins the box's one polynomial.
 * Otherwise, as where a spherical covariance reaches its range, it goes on to the box's halves, and
 * in the smallest boxes it is summed directly. Not thread-safe.
 */
public final class GridSum {
  /** The Chebyshev points along an axis. With more, nearer places can join, but each costs more. */
  private static final int POINTS = 16;

  /** A box of no more than this many nodes for each of its Chebyshev points is summed directly. */
  private static final int LEAST_GAIN = 3;

  /** A task's box has at most this many nodes, so that a large grid has work for many threads. */
  private static final int NODES_PER_TASK = 1 << 16;

  /**
   * A place is tried only if it lies this many of the box's diagonals from its centre; nearer ones
   * would fail.
   */
  private static final double SEPARATION = 0.9;

  /**
   * Signs that alternate, halved at the ends: the points' barycentric weights, and their shares in
   * the last coefficient.
   */
  private static final double[] SIGNS =
      IntStream.range(0, POINTS)
          .mapToDouble(n -> (1 - 2 * (n % 2)) * (n % (POINTS - 1) == 0 ? 0.5 : 1))
          .toArray();

  private static final double[] COSINES =
      IntStream.range(0, POINTS).mapToDouble(n -> Math.cos(Math.PI * n / (POINTS - 1))).toArray();

  private final Grid grid;
  private final SpatialFunction function;
  private final Metric metric;
  private final Places places;
  private final double[] weights;
  private final double tolerance;
  private final double[] sums;

  /** The nodes from {@code from} on, and before {@code to}, on three axes. */
  private record NodeBox(int[] from, int[] to) {
    int count(int axis) {
      return to[axis] - from[axis];
    }

    long size() {
      return (long) count(0) * count(1) * count(2);
    }
  }

  private GridSum(
      Grid grid,
      SpatialFunction function,
      Metric metric,
      Places places,
      double[] weights,
      double tolerance,
      double[] sums) {
    this.grid = grid;
    this.function = function;
    this.metric = metric;
    this.places = places;
    this.weights = weights;
    this.tolerance = tolerance;
    this.sums = sums;
  }

  /**
   * Adds the sum to each node's value.
   *
   * @param function gives the function, once for each task
   * @param metric the distance on which the function mostly depends
   * @param tolerance about the most that each term may be off
   */
  public static void add(
      Grid grid,
      Supplier<SpatialFunction> function,
      Metric metric,
      Places places,
      double[] weights,
      double tolerance,
      Workers workers,
      double[] sums) {
    Supplier<GridSum> own =
        () -> new GridSum(grid, function.get(), metric, places, weights, tolerance, sums);
    List<NodeBox> boxes =
        own.get()
            .tasks(
                new NodeBox(new int[3], new int[] {grid.points(0), grid.points(1), grid.points(2)}))
            .toList();
    int[] all = IntStream.range(0, places.size()).toArray();
    workers.run(boxes.size(), (worker, task) -> own.get().fill(boxes.get(task), all));
  }

  private Stream<NodeBox> tasks(NodeBox box) {
    return box.size() <= NODES_PER_TASK
        ? Stream.of(box)
        : halves(box).stream().flatMap(this::tasks);
  }

  /**
   * Cuts the axis that is longest for the function, among those that have more nodes than Chebyshev
   * points.
   */
  private List<NodeBox> halves(NodeBox box) {
    int axis =
        IntStream.range(0, 3)
            .filter(own -> box.count(own) > POINTS)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    own -> box.count(own) * grid.spacing(own) / metric.extent(own)))
            .orElseThrow();
    int[] end = box.to.clone();
    int[] start = box.from.clone();
    end[axis] = box.from[axis] + box.count(axis) / 2;
    start[axis] = end[axis];
    return List.of(new NodeBox(box.from, end), new NodeBox(start, box.to));
  }

  private void fill(NodeBox box, int[] terms) {
    double[][] nodes = new double[3][];
    double[][] points = new double[3][];
    Arrays.setAll(nodes, axis -> coordinates(box, axis));
    Arrays.setAll(points, axis -> chebyshevPoints(nodes[axis]));
    int count = points[0].length * points[1].length * points[2].length;
    if (box.size() <= (long) LEAST_GAIN * count) {
      addToNodes(box, sumDirectly(terms, nodes));
      return;
    }
    double[] polynomial = new double[count];
    int[] rest = joinSmooth(terms, points, nodes, polynomial);
    if (rest.length < terms.length) {
      addToNodes(box, interpolate(polynomial, points, nodes));
    }
    if (rest.length > 0) {
      halves(box).forEach(half -> fill(half, rest));
    }
  }

  private double[][] sumDirectly(int[] terms, double[][] nodes) {
    double[] values = new double[nodes[0].length * nodes[1].length * nodes[2].length];
    for (int term : terms) {
      addTerm(term, nodes, values);
    }
    return rows(values, nodes[0].length);
  }

  /** Adds the terms that a polynomial follows to its values at the points, and returns the rest. */
  private int[] joinSmooth(int[] terms, double[][] points, double[][] nodes, double[] polynomial) {
    double[] own = new double[polynomial.length];
    int[] rest = new int[terms.length];
    int count = 0;
    for (int term : terms) {
      if (far(term, nodes) && smooth(term, points, nodes, own)) {
        Vectors.addScaled(polynomial, own, 1, own.length);
      } else {
        rest[count++] = term;
      }
    }
    return Arrays.copyOf(rest, count);
  }

  private double[] coordinates(NodeBox box, int axis) {
    double[] coordinates = new double[box.count(axis)];
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] = grid.coordinate(axis, box.from[axis] + i);
    }
    return coordinates;
  }

  /** An axis with few nodes keeps them as its points. */
  private static double[] chebyshevPoints(double[] nodes) {
    if (nodes.length <= POINTS) {
      return nodes;
    }
    double[] points = new double[POINTS];
    for (int n = 0; n < POINTS; n++) {
      points[n] = nodes[0] + side(nodes) * (1 - COSINES[n]) / 2;
    }
    return points;
  }

  private boolean far(int term, double[][] nodes) {
    double width = side(nodes[0]);
    double height = side(nodes[1]);
    double depth = side(nodes[2]);
    return metric.squaredLength(
            nodes[0][0] + width / 2 - places.x()[term],
            nodes[1][0] + height / 2 - places.y()[term],
            nodes[2][0] + depth / 2 - places.z()[term])
        > SEPARATION * SEPARATION * metric.squaredLength(width, height, depth);
  }

  private static double side(double[] nodes) {
    return nodes[nodes.length - 1] - nodes[0];
  }

  /**
   * Evaluates a term at the points, and returns whether its last Chebyshev coefficient is within
   * the tolerance on every line of them.
   */
  private boolean smooth(int term, double[][] points, double[][] nodes, double[] values) {
    Arrays.fill(values, 0);
    addTerm(term, points, values);
    int stride = 1;
    for (int axis = 0; axis < 3; axis++) {
      for (int line = 0; nodes[axis].length > POINTS && line < values.length / POINTS; line++) {
        int start = line / stride * stride * POINTS + line % stride;
        double last = 0;
        double beforeLast = 0;
        for (int n = 0; n < POINTS; n++) {
          double signed = SIGNS[n] * values[start + n * stride];
          last += signed;
          beforeLast += signed * COSINES[n];
        }
        // A term that is even about the box's centre has no odd coefficients, so two are read.
        if (!(Math.abs(last) + Math.abs(beforeLast) <= tolerance * POINTS)) {
          return false;
        }
      }
      stride *= points[axis].length;
    }
    return true;
  }

  private void addTerm(int term, double[][] axes, double[] values) {
    double weight = weights[term];
    double own = places.x()[term];
    int at = 0;
    for (double z : axes[2]) {
      for (double y : axes[1]) {
        for (double x : axes[0]) {
          values[at++] += weight * function.at(x - own, y - places.y()[term], z - places.z()[term]);
        }
      }
    }
  }

  /**
   * Takes values from the points to the nodes, one axis after another. Returns the rows along x.
   */
  private static double[][] interpolate(double[] atPoints, double[][] points, double[][] nodes) {
    double[][] rows = alongRows(atPoints, points[0], nodes[0]);
    rows = acrossRows(rows, 1, points[1], nodes[1]);
    return acrossRows(rows, nodes[1].length, points[2], nodes[2]);
  }

  private static double[][] alongRows(double[] atPoints, double[] points, double[] nodes) {
    if (nodes.length <= POINTS) {
      return rows(atPoints, nodes.length);
    }
    double[][] basis = new double[POINTS][nodes.length];
    for (int node = 0; node < nodes.length; node++) {
      double[] shares = barycentric(points, nodes[node]);
      for (int n = 0; n < POINTS; n++) {
        basis[n][node] = shares[n];
      }
    }
    double[][] rows = new double[atPoints.length / POINTS][nodes.length];
    for (int row = 0; row < rows.length; row++) {
      for (int n = 0; n < POINTS; n++) {
        Vectors.addScaled(rows[row], basis[n], atPoints[row * POINTS + n], nodes.length);
      }
    }
    return rows;
  }

  /** Interpolates along an axis whose points are {@code stride} rows apart. */
  private static double[][] acrossRows(
      double[][] rows, int stride, double[] points, double[] nodes) {
    if (nodes.length <= POINTS) {
      return rows;
    }
    int lines = rows.length / POINTS;
    double[][] finer = new double[lines * nodes.length][rows[0].length];
    for (int node = 0; node < nodes.length; node++) {
      double[] shares = barycentric(points, nodes[node]);
      for (int line = 0; line < lines; line++) {
        int start = line / stride * stride * POINTS + line % stride;
        double[] row = finer[(line / stride * nodes.length + node) * stride + line % stride];
        for (int n = 0; n < POINTS; n++) {
          Vectors.addScaled(row, rows[start + n * stride], shares[n], row.length);
        }
      }
    }
    return finer;
  }

  private static double[][] rows(double[] values, int length) {
    double[][] rows = new double[values.length / length][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * length, (row + 1) * length));
    return rows;
  }

  /**
   * Returns each point's share in the polynomial at a coordinate (Berrut and Trefethen, SIAM Review
   * 46, 2004).
   */
  private static double[] barycentric(double[] points, double coordinate) {
    double[] shares = new double[POINTS];
    int same = Arrays.binarySearch(points, coordinate + 0.0);
    if (same >= 0) {
      shares[same] = 1;
      return shares;
    }
    double sum = 0;
    for (int n = 0; n < POINTS; n++) {
      shares[n] = SIGNS[n] / (coordinate - points[n]);
      sum += shares[n];
    }
    for (int n = 0; n < POINTS; n++) {
      shares[n] /= sum;
    }
    return shares;
  }

  private void addToNodes(NodeBox box, double[][] rows) {
    int at = 0;
    for (int k = box.from[2]; k < box.to[2]; k++) {
      for (int j = box.from[1]; j < box.to[1]; j++) {
        int start = (k * grid.points(1) + j) * grid.points(0) + box.from[0];
        double[] row = rows[at++];
        for (int i = 0; i < row.length; i++) {
          sums[start + i] += row[i];
        }
      }
    }
  }
}
