package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cube that the tree halves, in coordinates (u, v, w) in which the kernel's metric is the
 * ordinary one. Its side is a power of two and places are rounded to 2^-46 of it, so the lag from a
 * place to any cell is exact at any depth. Immutable.
 */
final class TreeFrame {
  /** Places keep this many of a double's 53 bits, which leaves a few for exact sums of lags. */
  private static final int BITS = 46;

  private final int dimension;
  private final Metric metric;
  private final double[][] axes = new double[3][3];
  private final double[] centre = new double[3];
  private final double half;
  private final double unitVolume;

  /** Holds the domain, and so much around it. */
  TreeFrame(MovingAverageProblem problem, double[] reach) {
    dimension = problem.dimension();
    metric = problem.norm().integrals().values().metric();
    System.arraycopy(problem.norm().axes(), 0, axes, 0, dimension);
    Arrays.setAll(centre, axis -> (problem.min()[axis] + problem.max()[axis]) / 2);
    double widest = 0;
    for (int corner = 0; corner < 1 << dimension; corner++) {
      int signs = corner;
      double[] image =
          metric.map(
              IntStream.range(0, 3)
                  .mapToDouble(
                      axis ->
                          (problem.max()[axis] - centre[axis] + reach[axis])
                              * (1 - 2 * ((signs >> axis) & 1)))
                  .toArray());
      widest = Math.max(widest, Arrays.stream(image).map(Math::abs).max().orElseThrow());
    }
    half = Math.scalb(2.0, Math.getExponent(widest));
    unitVolume = 1 / metric.determinant();
  }

  int dimension() {
    return dimension;
  }

  /** Returns half the side of a level's cells. */
  double half(int level) {
    return Math.scalb(half, -level);
  }

  double volume(int level) {
    return unitVolume * Math.pow(2 * half(level), dimension);
  }

  /** Returns the lag from the cube's centre to a place. */
  double[] lagOfRoot(double[] place) {
    double grain = Math.scalb(half, -BITS);
    return Arrays.stream(
            metric.map(
                new double[] {place[0] - centre[0], place[1] - centre[1], place[2] - centre[2]}))
        .map(u -> grain * Math.rint(u / grain))
        .toArray();
  }

  /** Returns the same in these coordinates for a lag in the model's. */
  double[] map(double[] lag) {
    return metric.map(lag);
  }

  /** Returns one of the model's coordinates of a lag. */
  double along(int axis, double u, double v, double w) {
    return u * axes[0][axis] + v * axes[1][axis] + w * axes[2][axis];
  }

  /** Returns how far a cell of half-side 1 extends along one of the model's axes. */
  double extent(int axis) {
    return Math.abs(axes[0][axis]) + Math.abs(axes[1][axis]) + Math.abs(axes[2][axis]);
  }

  /** Returns how a child's lag on an axis differs from its parent's, in halves of its own side. */
  int step(int child, int axis) {
    return axis >= dimension ? 0 : 1 - 2 * ((child >> axis) & 1);
  }

  /** Returns a cell as lags in the model's coordinates. */
  NoiseCell lags(double u, double v, double w, int level) {
    double[][] edges = new double[dimension][3];
    for (int n = 0; n < 3 * dimension; n++) {
      edges[n / 3][n % 3] = half(level) * axes[n / 3][n % 3];
    }
    return new NoiseCell(
        new double[] {along(0, u, v, w), along(1, u, v, w), along(2, u, v, w)}, edges);
  }

  /** Returns the cell that has this lag from the cube's centre. */
  NoiseCell cell(double u, double v, double w, int level) {
    return lags(u, v, w, level).seenFrom(centre);
  }

  /** Returns a function's value at the point that has this lag from the cube's centre. */
  double at(SpatialFunction f, double u, double v, double w) {
    return f.at(
        centre[0] - along(0, u, v, w),
        centre[1] - along(1, u, v, w),
        centre[2] - along(2, u, v, w));
  }
}
