package dev.roughcast.inference.coregionalization;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Finds the positive semi-definite matrices of sills that bring some structures nearest to direct
 * and cross-variograms (Goulard and Voltz, Math. Geol. 24, 1992).
 *
 * <p>Each structure in turn takes the matrix that best fits what the others leave, less its
 * negative eigenvalues. Variables that are measured at different places have different classes, so
 * the step is that of the stiffest entry. It then still lowers the misfit, which is convex, and
 * with equal classes it is the paper's step.
 */
final class GoulardVoltz {
  /**
   * This share of a pair's weight draws its sills to 0, which settles those that the data cannot
   * tell.
   */
  private static final double RIDGE = 1e-10;

  /** The sweeps stop when one lowers the misfit by less than this share of it. */
  private static final double SETTLED = 1e-10;

  /**
   * The normal equations of one pair of variables.
   *
   * @param gram the weighted sums of products of the structures' semivariances
   * @param right those of each with the data's
   * @param squares that of the data's with themselves
   */
  record Pair(int first, int second, double[][] gram, double[] right, double squares) {
    /** Sums over the classes, whose weights add up to 1. */
    static Pair of(
        int first, int second, List<double[]> columns, double[] values, double[] weights) {
      int count = columns.size();
      double[][] gram = new double[count][count];
      double[] right = new double[count];
      for (int s = 0; s < count; s++) {
        for (int t = 0; t < count; t++) {
          gram[s][t] = product(columns.get(s), columns.get(t), weights) + (s == t ? RIDGE : 0);
        }
        right[s] = product(columns.get(s), values, weights);
      }
      return new Pair(first, second, gram, right, product(values, values, weights));
    }

    private static double product(double[] a, double[] b, double[] weights) {
      double sum = 0;
      for (int k = 0; k < a.length; k++) {
        sum += weights[k] * a[k] * b[k];
      }
      return sum;
    }

    /** Returns the product of a structure with what all of them leave of the data. */
    private double left(int structure, double[][][] sills) {
      double left = right[structure];
      for (int t = 0; t < right.length; t++) {
        left -= gram[structure][t] * sills[t][first][second];
      }
      return left;
    }
  }

  /** The matrix of each structure, and the weighted sum of squares that they leave. */
  record Sills(double[][][] matrices, double misfit) {}

  private GoulardVoltz() {}

  /** Fits the sills of some variables, given each pair of them once, in at most so many sweeps. */
  static Sills fit(List<Pair> pairs, int variables, int sweeps) {
    int count = pairs.get(0).right.length;
    double[][][] sills = new double[count][variables][variables];
    for (Pair pair : pairs) {
      double[] free =
          new LUDecomposition(MatrixUtils.createRealMatrix(pair.gram), 0)
              .getSolver()
              .solve(new ArrayRealVector(pair.right))
              .toArray();
      for (int s = 0; s < count; s++) {
        set(sills[s], pair, free[s]);
      }
    }
    sills =
        Arrays.stream(sills)
            .map(GoulardVoltz::withoutNegativeEigenvalues)
            .toArray(double[][][]::new);
    double misfit = misfit(pairs, sills);
    if (!(misfit < misfit(pairs, new double[count][variables][variables]))) {
      // Structures that look alike have huge free sills, which make a bad start.
      sills = new double[count][variables][variables];
      misfit = misfit(pairs, sills);
    }
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int s = 0; s < count; s++) {
        sills[s] = improved(s, pairs, sills);
      }
      double before = misfit;
      misfit = misfit(pairs, sills);
      if (!(before - misfit > SETTLED * misfit)) {
        break;
      }
    }
    return new Sills(sills, misfit);
  }

  private static double[][] improved(int structure, List<Pair> pairs, double[][][] sills) {
    double stiffest = 0;
    for (Pair pair : pairs) {
      stiffest = Math.max(stiffest, pair.gram[structure][structure]);
    }
    double[][] old = sills[structure];
    double[][] free = new double[old.length][old.length];
    for (Pair pair : pairs) {
      set(free, pair, old[pair.first][pair.second] + pair.left(structure, sills) / stiffest);
    }
    return withoutNegativeEigenvalues(free);
  }

  private static void set(double[][] matrix, Pair pair, double value) {
    matrix[pair.first][pair.second] = value;
    matrix[pair.second][pair.first] = value;
  }

  private static double[][] withoutNegativeEigenvalues(double[][] matrix) {
    int size = matrix.length;
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(matrix, false));
    double[][] kept = new double[size][size];
    for (int k = 0; k < size; k++) {
      double value = eigen.getRealEigenvalue(k);
      double[] vector = eigen.getEigenvector(k).toArray();
      for (int a = 0; a < size && value > 0; a++) {
        for (int b = 0; b < size; b++) {
          kept[a][b] += value * (vector[a] * vector[b]);
        }
      }
    }
    return kept;
  }

  /** A cross-variogram counts twice, as it stands twice in the matrix. */
  private static double misfit(List<Pair> pairs, double[][][] sills) {
    double sum = 0;
    for (Pair pair : pairs) {
      double own = pair.squares;
      for (int s = 0; s < sills.length; s++) {
        own -= sills[s][pair.first][pair.second] * (pair.right[s] + pair.left(s, sills));
      }
      sum += pair.first == pair.second ? own : 2 * own;
    }
    return sum;
  }
}
