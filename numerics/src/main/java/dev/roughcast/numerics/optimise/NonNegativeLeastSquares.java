package dev.roughcast.numerics.optimise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * The factors, none below 0, by which a few columns come nearest to some values.
 *
 * @param misfit the weighted sum of squares that is left; NaN if a column has one
 */
public record NonNegativeLeastSquares(double[] factors, double misfit) {
  /** Takes the best of the free optima on every subset of the columns. */
  public static NonNegativeLeastSquares solve(
      List<double[]> columns, double[] values, double[] weights) {
    NonNegativeLeastSquares best = of(new double[columns.size()], columns, values, weights);
    for (int subset = 1; subset < 1 << columns.size(); subset++) {
      int bits = subset;
      int[] used = IntStream.range(0, columns.size()).filter(c -> (bits >> c & 1) == 1).toArray();
      double[][] design = new double[values.length][used.length];
      double[] target = new double[values.length];
      for (int i = 0; i < values.length; i++) {
        double root = Math.sqrt(weights[i]);
        target[i] = root * values[i];
        for (int c = 0; c < used.length; c++) {
          design[i][c] = root * columns.get(used[c])[i];
        }
      }
      DecompositionSolver solver =
          new QRDecomposition(new Array2DRowRealMatrix(design, false)).getSolver();
      if (used.length > values.length || !solver.isNonSingular()) {
        continue;
      }
      double[] free = solver.solve(new ArrayRealVector(target, false)).toArray();
      double[] factors = new double[columns.size()];
      IntStream.range(0, used.length).forEach(c -> factors[used[c]] = free[c]);
      NonNegativeLeastSquares trial = of(factors, columns, values, weights);
      if (Arrays.stream(free).allMatch(factor -> factor >= 0) && trial.misfit < best.misfit) {
        best = trial;
      }
    }
    return best;
  }

  private static NonNegativeLeastSquares of(
      double[] factors, List<double[]> columns, double[] values, double[] weights) {
    double misfit = 0;
    for (int i = 0; i < values.length; i++) {
      double left = values[i];
      for (int c = 0; c < factors.length; c++) {
        left -= factors[c] * columns.get(c)[i];
      }
      misfit += weights[i] * left * left;
    }
    return new NonNegativeLeastSquares(factors, misfit);
  }
}
