package dev.roughcast.numerics.kriging;

import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Estimates an {@link UnknownMean} from correlated data. It needs only products with K^-1, for the
 * data's covariance matrix K, so it serves exact and approximate kriging alike. Immutable.
 *
 * <p>The terms are replaced by combinations of them that are orthonormal under K^-1. Their
 * coefficients, called scores here, then have independent errors of variance 1. This also keeps the
 * digits that the normal equations would lose on a term such as x, with coordinates far from 0.
 */
public final class GeneralisedLeastSquares {
  /**
   * A term of which the earlier ones leave less than this share has only rounding left of its own.
   */
  private static final double LEAST_OWN_SHARE = 1e-11;

  private final boolean constant;

  /** Each combination's factor of each term, with the constant first. */
  private final double[][] combinations;

  /** Each combination at the data, and K^-1 times that. */
  private final double[][] basis;

  private final double[][] solved;

  /**
   * Prepares the estimate, with one solve for each coefficient.
   *
   * @param solve returns K^-1 times a vector, in a new array
   * @throws InputException if the data cannot tell the terms apart
   */
  public GeneralisedLeastSquares(UnknownMean mean, int size, UnaryOperator<double[]> solve) {
    constant = mean.constant();
    int count = mean.count();
    combinations = new double[count][count];
    basis = new double[count][size];
    solved = new double[count][];
    int first = count - mean.drift().length;
    for (int j = 0; j < count; j++) {
      combinations[j][j] = 1;
      if (j < first) {
        Arrays.fill(basis[j], 1);
      } else {
        System.arraycopy(mean.drift()[j - first], 0, basis[j], 0, size);
      }
      orthonormalise(j, basis, j - first);
    }
    Arrays.setAll(solved, j -> solve.apply(basis[j]));
    for (int j = 0; j < count; j++) {
      orthonormalise(j, solved, j - first);
    }
  }

  /** One step of Gram and Schmidt, done twice over, in the product of the basis with its duals. */
  private void orthonormalise(int j, double[][] duals, int term) {
    List<double[][]> changed =
        duals == basis ? List.of(basis, combinations) : List.of(basis, combinations, duals);
    double before = Vectors.dot(basis[j], duals[j]);
    for (int pass = 0; pass < 2; pass++) {
      for (int earlier = 0; earlier < j; earlier++) {
        double overlap = Vectors.dot(basis[j], duals[earlier]);
        for (double[][] rows : changed) {
          Vectors.addScaled(rows[j], rows[earlier], -overlap, rows[j].length);
        }
      }
    }
    double after = Vectors.dot(basis[j], duals[j]);
    if (!(after > LEAST_OWN_SHARE * LEAST_OWN_SHARE * before)) {
      throw new InputException(
          term < 0
              ? "the data have no variance under this covariance, so no mean can be estimated; give"
                  + " it a variance above 0"
              : "at the data, term "
                  + (term + 1)
                  + " of the drift is constant or a combination of the terms before it, so its"
                  + " coefficient cannot be estimated; remove that term (a constant is always"
                  + " included)");
    }
    double length = Math.sqrt(after);
    for (double[][] rows : changed) {
      double[] row = rows[j];
      Arrays.setAll(row, i -> row[i] / length);
    }
  }

  /** Returns the number of unknown coefficients. */
  public int count() {
    return basis.length;
  }

  /** Returns the scores of some values at the data. */
  public double[] scores(double[] values) {
    return Arrays.stream(solved).mapToDouble(row -> Vectors.dot(row, values)).toArray();
  }

  /** Returns the terms' own coefficients for some scores, with the constant first. */
  public double[] coefficients(double[] scores) {
    double[] coefficients = new double[count()];
    for (int j = 0; j < count(); j++) {
      Vectors.addScaled(coefficients, combinations[j], scores[j], count());
    }
    return coefficients;
  }

  /** Returns the standard error of each coefficient, if the covariance is the true one. */
  public double[] standardErrors() {
    return IntStream.range(0, count())
        .mapToDouble(
            term ->
                Math.sqrt(
                    Arrays.stream(combinations).mapToDouble(row -> row[term] * row[term]).sum()))
        .toArray();
  }

  /** Returns values at the data less their estimated mean. */
  public double[] residuals(double[] values) {
    double[] scores = scores(values);
    double[] residuals = values.clone();
    for (int j = 0; j < count(); j++) {
      Vectors.addScaled(residuals, basis[j], -scores[j], residuals.length);
    }
    return residuals;
  }

  /** Returns the combinations at a place, given the drift's terms there. */
  public double[] basisAt(double... drift) {
    int first = constant ? 1 : 0;
    if (first + drift.length != count()) {
      throw new IllegalArgumentException("a place needs each of the drift's terms");
    }
    double[] terms = new double[count()];
    Arrays.setAll(terms, j -> j < first ? 1 : drift[j - first]);
    return Arrays.stream(combinations).mapToDouble(row -> Vectors.dot(row, terms)).toArray();
  }

  /** Returns one combination at the data. Do not change it. */
  public double[] basis(int j) {
    return basis[j];
  }

  /** Returns K^-1 times one combination: each datum's weight in its score. Do not change it. */
  public double[] solved(int j) {
    return solved[j];
  }
}
