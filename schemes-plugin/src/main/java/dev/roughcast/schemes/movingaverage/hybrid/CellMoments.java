package dev.roughcast.schemes.movingaverage.hybrid;

import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;

/**
 * The means and covariances of f(j + x) over the near offsets j, for x uniform on the central cell.
 * For f = |x|^alpha on the unit cell, these give the C_(1,j) and C_(j,k) of Heinrich, Pakkanen and
 * Veraart, Appendix B: C_(j,k) is the covariance plus the product of the means.
 */
final class CellMoments {
  private final KernelCells cells;
  private final Cubature rule;
  private final SpatialFunction f;
  private final double[] means;
  private final double[][] deviations; // times the root of the node's weight

  CellMoments(KernelCells cells, Offsets near, Cubature rule, SpatialFunction f) {
    this.cells = cells;
    this.rule = rule;
    this.f = f;
    means = new double[near.count()];
    deviations = new double[near.count()][];
    for (int index = 0; index < means.length; index++) {
      int[] j = near.offset(index);
      double[] values = valuesAround(cells.cell(j[0], j[1], j[2]).centre());
      means[index] = index == centre() ? cells.centralMean(f) : mean(values);
      deviations[index] = deviations(values, means[index]);
    }
  }

  private double[] valuesAround(double[] c) {
    double[] values = new double[rule.size()];
    for (int q = 0; q < values.length; q++) {
      values[q] =
          f.at(
              c[0] + rule.coordinate(q, 0),
              c[1] + rule.coordinate(q, 1),
              c[2] + rule.coordinate(q, 2));
    }
    return values;
  }

  private double mean(double[] values) {
    double sum = 0;
    double weight = 0;
    for (int q = 0; q < values.length; q++) {
      sum += rule.weight(q) * values[q];
      weight += rule.weight(q);
    }
    return sum / weight;
  }

  private double[] deviations(double[] values, double mean) {
    for (int q = 0; q < values.length; q++) {
      values[q] = (values[q] - mean) * Math.sqrt(rule.weight(q));
    }
    return values;
  }

  int centre() {
    return means.length / 2;
  }

  double mean(int index) {
    return means[index];
  }

  /** Returns the covariance of this function in one cell with another's in another. */
  double covariance(int index, CellMoments other, int otherIndex) {
    if (index == centre() && otherIndex == centre()) {
      // Two singularities together are too strong for the shared rule.
      return cells.centralMean(
          (x, y, z) -> (f.at(x, y, z) - means[index]) * (other.f.at(x, y, z) - other.means[index]));
    }
    double[] a = deviations[index];
    double[] b = other.deviations[otherIndex];
    double sum = 0;
    for (int q = 0; q < a.length; q++) {
      sum += a[q] * b[q];
    }
    return sum;
  }

  /** Returns the matrix of covariances between the cells. */
  double[][] covariances() {
    double[][] matrix = new double[means.length][means.length];
    for (int j = 0; j < means.length; j++) {
      for (int k = 0; k <= j; k++) {
        matrix[j][k] = covariance(j, this, k);
        matrix[k][j] = matrix[j][k];
      }
    }
    return matrix;
  }
}
