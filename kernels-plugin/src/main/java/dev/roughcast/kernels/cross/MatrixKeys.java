package dev.roughcast.kernels.cross;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.NumberArray;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.linear.CovarianceMatrix;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.support.text.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Reads the matrices that have a row and a column for each variable. */
final class MatrixKeys {
  /** The key of the nuggets, which every cross-covariance here has. */
  static final Parameter<NumberArray> NUGGET =
      Parameter.array(
              "nugget",
              "the covariance matrix of the values that are independent from place to place, or one"
                  + " variance for each variable if they are unrelated; left out, 0")
          .optional();

  /**
   * Scaled eigenvalues down to minus this are let pass: a valid matrix of low rank gives them when
   * it is written with ten digits.
   */
  static final double SLACK = 1e-9;

  /** A matrix that is advised is written with this many digits. */
  private static final int DIGITS = 4;

  private MatrixKeys() {}

  /** Returns a symmetric matrix of some size. */
  static double[][] symmetric(String key, NumberArray given, int size) {
    if (!Arrays.equals(given.shape(), new int[] {size, size})) {
      throw InputException.at(
          key,
          "must have a row and a column for each of the "
              + size
              + " variables, such as "
              + text(filled(size, (a, b) -> a == b ? 1 : 0.5)));
    }
    double[][] matrix = filled(size, (a, b) -> given.values()[a * size + b]);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < a; b++) {
        if (Math.abs(matrix[a][b] - matrix[b][a])
            > SLACK * Math.sqrt(Math.abs(matrix[a][a] * matrix[b][b]))) {
          throw InputException.at(
              key,
              String.format(
                  "must be symmetric, but row %s has %s in column %s, and row %s has %s in column"
                      + " %s; make them equal",
                  a + 1,
                  NumberText.number(matrix[a][b], 15),
                  b + 1,
                  b + 1,
                  NumberText.number(matrix[b][a], 15),
                  a + 1));
        }
        matrix[b][a] = matrix[a][b];
      }
    }
    return matrix;
  }

  /** Returns a covariance matrix, for which a list of variances may stand. */
  static double[][] covariance(String key, NumberArray given, int size) {
    double[][] matrix =
        Arrays.equals(given.shape(), new int[] {size})
            ? filled(size, (a, b) -> a == b ? given.values()[a] : 0)
            : symmetric(key, given, size);
    if (!valid(matrix)) {
      throw InputException.at(
          key,
          "is not a covariance matrix, since some weighted sum of the variables would have a"
              + " negative variance; the nearest valid one is "
              + text(rounded(new CovarianceMatrix(matrix).nearestValid(), MatrixKeys::valid)));
    }
    return matrix;
  }

  /** Returns the nuggets, unless there are none. */
  static Optional<double[][]> nugget(Arguments arguments, int size) {
    return arguments
        .find(NUGGET)
        .filter(given -> Arrays.stream(given.values()).anyMatch(value -> value != 0))
        .map(given -> covariance(NUGGET.name(), given, size));
  }

  static boolean valid(double[][] matrix) {
    for (int a = 0; a < matrix.length; a++) {
      if (matrix[a][a] == 0 && Arrays.stream(matrix[a]).anyMatch(value -> value != 0)) {
        return false;
      }
    }
    return new CovarianceMatrix(matrix).leastEigenvalue() >= -SLACK;
  }

  /**
   * Rounds what is off the diagonal of a matrix on the edge of validity, and lowers it until the
   * rounded matrix passes a test too.
   */
  static double[][] rounded(double[][] edge, Predicate<double[][]> valid) {
    MathContext digits = new MathContext(DIGITS, RoundingMode.DOWN);
    for (double lowered = 0; ; lowered = Math.min(1, 2 * lowered + Math.pow(10, -DIGITS))) {
      // The last term keeps rounding from taking 0.5 for 0.4999.
      double factor = lowered == 0 ? 1 + SLACK / 10 : 1 - lowered;
      double[][] matrix =
          filled(
              edge.length,
              (a, b) ->
                  a == b ? edge[a][a] : new BigDecimal(factor * edge[a][b], digits).doubleValue());
      if (lowered == 1 || valid.test(matrix)) {
        return matrix;
      }
    }
  }

  static double[][] filled(int size, SymmetricMatrix entries) {
    double[][] matrix = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        matrix[a][b] = entries.at(a, b);
      }
    }
    return matrix;
  }

  /** Returns a matrix as a scenario writes it. */
  static String text(double[][] matrix) {
    return Arrays.stream(matrix)
        .map(
            row ->
                Arrays.stream(row)
                    .mapToObj(value -> NumberText.number(value, 12))
                    .collect(Collectors.joining(", ", "[", "]")))
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
