package dev.roughcast.inference.patternfit;

import dev.roughcast.numerics.geometry.ClosePairs;
import dev.roughcast.numerics.geometry.Places;
import java.util.Arrays;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Standard errors of a Strauss fit, from sums over the points and their close pairs (Coeurjolly and
 * Rubak, Scand. J. Stat. 40, 2013). The pseudo-likelihood's curvature alone would make them too
 * small, since it counts each pair twice.
 */
final class StraussErrors {
  private StraussErrors() {}

  /**
   * Returns the errors of the fit's coefficients. A hard core has no pairs to sum over, and gets
   * NaN.
   */
  static double[] of(
      StraussLikelihood likelihood, StraussLikelihood.Maximum best, Places points, double radius) {
    LogLinearFit fit = best.fit();
    int size = fit.coefficients().length;
    double[] unknown = new double[size];
    Arrays.fill(unknown, Double.NaN);
    if (!best.interior()) {
      return best.gamma() == 1 ? fit.poissonErrors() : unknown;
    }
    int count = likelihood.inner().length;
    double[][] functions =
        fit.basis().at(likelihood.atInner(likelihood.neighboursOfPoints(radius)), count);
    RealMatrix rows = MatrixUtils.createRealMatrix(functions).transpose();
    RealMatrix information = rows.transpose().multiply(rows);
    RealVector oneNeighbour = fit.basis().toTerms().getRowVector(size - 1);
    double[][] variance = information.getData();
    ClosePairs.forEach(
        points.select(likelihood.inner()),
        radius,
        (a, b, dx, dy, dz) -> {
          // Each point's terms as they would be without the other.
          double[] u = rows.getRowVector(a).subtract(oneNeighbour).toArray();
          double[] v = rows.getRowVector(b).subtract(oneNeighbour).toArray();
          for (int k = 0; k < size; k++) {
            for (int l = 0; l < size; l++) {
              variance[k][l] +=
                  (1 / best.gamma() - 1) * (u[k] * v[l] + v[k] * u[l])
                      + 2 * oneNeighbour.getEntry(k) * oneNeighbour.getEntry(l);
            }
          }
        });
    DecompositionSolver solver = new LUDecomposition(information).getSolver();
    if (!solver.isNonSingular()) {
      return unknown;
    }
    RealMatrix inverse = solver.getInverse();
    return fit.errors(inverse.multiply(MatrixUtils.createRealMatrix(variance)).multiply(inverse));
  }
}
