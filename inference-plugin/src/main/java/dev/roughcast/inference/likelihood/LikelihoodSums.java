package dev.roughcast.inference.likelihood;

import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * The sums that a Gaussian likelihood is made of, with their derivatives in some parameters.
 *
 * <p>K is the data's covariance matrix, and M has the drift's columns followed by the values. The
 * sums are log det K, the products M' K^-1 M, and Fisher's information.
 */
final class LikelihoodSums {
  /** How many data the sums stand for. */
  double count;

  double logDeterminant;
  final double[][] products;
  final double[] logDeterminantSlopes;
  final double[][][] productSlopes;
  final double[][] information;

  LikelihoodSums(int columns, int parameters) {
    products = new double[columns][columns];
    logDeterminantSlopes = new double[parameters];
    productSlopes = new double[parameters][columns][columns];
    information = new double[parameters][parameters];
  }

  void add(LikelihoodSums other) {
    count += other.count;
    logDeterminant += other.logDeterminant;
    add(products, other.products);
    add(information, other.information);
    for (int j = 0; j < productSlopes.length; j++) {
      logDeterminantSlopes[j] += other.logDeterminantSlopes[j];
      add(productSlopes[j], other.productSlopes[j]);
    }
  }

  private static void add(double[][] sum, double[][] more) {
    for (int row = 0; row < sum.length; row++) {
      Vectors.addScaled(sum[row], more[row], 1, sum[row].length);
    }
  }

  /** Returns the exact sums with no derivatives, or nothing if K is all but singular. */
  static Optional<LikelihoodSums> exact(SymmetricMatrix covariance, double[][] columns) {
    int size = columns[0].length;
    return CholeskyFactor.unpivoted(covariance, size, VecchiaTerm.SINGULAR)
        .map(
            factor -> {
              LikelihoodSums sums = new LikelihoodSums(columns.length, 0);
              sums.count = size;
              for (double[] column : factor.columns()) {
                sums.logDeterminant += 2 * Math.log(column[column.length - 1]);
              }
              for (int a = 0; a < columns.length; a++) {
                double[] solved = factor.solve(columns[a]);
                Arrays.setAll(sums.products[a], b -> Vectors.dot(solved, columns[b]));
              }
              return sums;
            });
  }
}
