package dev.roughcast.schemes.movingaverage.modulation;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.stream.IntStream;

/**
 * A box of noise, which may be turned and sheared.
 *
 * @param centre three coordinates
 * @param edges one vector of three coordinates per axis, from the centre to the middle of a face
 */
public record NoiseCell(double[] centre, double[][] edges) {
  /** Returns the edges of a box along the axes; an unused axis has the side 0. */
  public static double[][] edges(double[] side) {
    return IntStream.range(0, 3)
        .filter(axis -> side[axis] > 0)
        .mapToObj(
            axis -> {
              double[] edge = new double[3];
              edge[axis] = side[axis] / 2;
              return edge;
            })
        .toArray(double[][]::new);
  }

  /** Returns the cell about a grid's node. */
  public static NoiseCell of(Grid grid, long index, double[][] edges) {
    double[] centre = new double[3];
    grid.locate(index, centre);
    return new NoiseCell(centre, edges);
  }

  /** Returns the edges of a grid's cells. */
  public static double[][] edges(Grid grid) {
    return edges(
        IntStream.range(0, 3)
            .mapToDouble(axis -> axis < grid.dimension() ? grid.spacing(axis) : 0)
            .toArray());
  }

  /** Returns the number of axes. */
  public int dimension() {
    return edges.length;
  }

  /** Returns a function's value at a point whose coordinates run from -1 to 1 across the cell. */
  public double at(SpatialFunction f, double u, double v, double w) {
    return f.at(coordinate(0, u, v, w), coordinate(1, u, v, w), coordinate(2, u, v, w));
  }

  private double coordinate(int axis, double u, double v, double w) {
    return centre[axis]
        + u * edges[0][axis]
        + (edges.length > 1 ? v * edges[1][axis] : 0)
        + (edges.length > 2 ? w * edges[2][axis] : 0);
  }

  /**
   * Returns a function's value at one of the 2^d corners, moved in to a share of its distance from
   * the centre.
   */
  public double atCorner(SpatialFunction f, int corner, double share) {
    return at(f, sign(corner, 0) * share, sign(corner, 1) * share, sign(corner, 2) * share);
  }

  private static int sign(int corner, int axis) {
    return 2 * ((corner >> axis) & 1) - 1;
  }

  /** Returns the 2^d cells of half the size, in the order of the corners. */
  public NoiseCell[] halves() {
    double[][] halved = new double[edges.length][3];
    for (int n = 0; n < 3 * edges.length; n++) {
      halved[n / 3][n % 3] = edges[n / 3][n % 3] / 2;
    }
    NoiseCell[] halves = new NoiseCell[1 << edges.length];
    for (int corner = 0; corner < halves.length; corner++) {
      double[] middle = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        middle[axis] =
            coordinate(axis, sign(corner, 0) / 2.0, sign(corner, 1) / 2.0, sign(corner, 2) / 2.0);
      }
      halves[corner] = new NoiseCell(middle, halved);
    }
    return halves;
  }

  /**
   * Returns the least (side -1) or the greatest (side 1) coordinates in the cell, on three axes.
   */
  public double[] extreme(int side) {
    double[] corner = centre.clone();
    for (int n = 0; n < 3 * edges.length; n++) {
      corner[n % 3] += side * Math.abs(edges[n / 3][n % 3]);
    }
    return corner;
  }

  /** Returns the same cell as lags from a place, or from lags back to places. */
  public NoiseCell seenFrom(double[] place) {
    return new NoiseCell(
        new double[] {place[0] - centre[0], place[1] - centre[1], place[2] - centre[2]}, edges);
  }
}
