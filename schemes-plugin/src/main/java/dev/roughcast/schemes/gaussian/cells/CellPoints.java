package dev.roughcast.schemes.gaussian.cells;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.quadrature.GaussRule;
import java.util.function.Function;

/**
 * Some points in each of a grid's cells, whose weighted sum stands for the mean over the cell: a
 * product of Gauss rules.
 *
 * @param order the number of points along each axis
 */
public record CellPoints(Grid grid, int order) {
  /**
   * Four points a side, as gstat takes for a block, average a smooth trend well, and see a raster
   * that is finer than the cells.
   */
  public static final int USUAL_ORDER = 4;

  /** Returns the number of points in a cell. */
  public int count() {
    return (int) Math.pow(order, grid.dimension());
  }

  /** Returns the weight of a point. */
  public double weight(int point) {
    double weight = 1;
    for (int axis = 0, rest = point; axis < grid.dimension(); axis++, rest /= order) {
      weight *= GaussRule.of(order).weights()[rest % order];
    }
    return weight;
  }

  /** Returns the places of one point in every cell. */
  public Grid places(int point) {
    double[] min = new double[grid.dimension()];
    double[] spacing = new double[min.length];
    int[] counts = new int[min.length];
    for (int axis = 0, rest = point; axis < min.length; axis++, rest /= order) {
      spacing[axis] = grid.spacing(axis);
      counts[axis] = grid.points(axis);
      min[axis] =
          grid.coordinate(axis, 0)
              + (GaussRule.of(order).nodes()[rest % order] - 0.5) * spacing[axis];
    }
    return Grid.spaced(min, spacing, counts);
  }

  /**
   * Returns the mean over each cell of some quantities, given what evaluates each of them at a
   * domain's places.
   */
  public double[][] means(Function<Domain, double[][]> quantities) {
    double[][] means = new double[0][];
    for (int point = 0; point < count(); point++) {
      double[][] values = quantities.apply(places(point));
      if (point == 0) {
        means = new double[values.length][(int) grid.size()];
      }
      for (int i = 0; i < values.length; i++) {
        Vectors.addScaled(means[i], values[i], weight(point), means[i].length);
      }
    }
    return means;
  }
}
