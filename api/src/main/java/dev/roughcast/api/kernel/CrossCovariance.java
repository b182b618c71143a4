package dev.roughcast.api.kernel;

import dev.roughcast.api.Kind;
import java.util.List;

/**
 * The covariances among several variables. Together they are positive definite: no weighted sum of
 * the variables, at any places, has a negative variance. Variables are counted from 0.
 */
public interface CrossCovariance {
  /** The kind of cross-covariances. */
  Kind<CrossCovariance> KIND = new Kind<>("cross-covariance", CrossCovariance.class);

  /** Returns the number of variables. */
  int variables();

  /**
   * Returns the covariance of one variable at a place with another at a lag from it, with the
   * nugget that they share. It is even in the lag, and the same if the two are exchanged. For two
   * different variables it may be negative, and need not be positive definite by itself.
   */
  Covariance between(int first, int second);

  /**
   * One structure of a linear model of coregionalization. Do not change the matrix.
   *
   * @param covariance that of a single variable
   * @param matrix its factor for each pair of variables, which is positive semi-definite
   */
  record Term(Covariance covariance, double[][] matrix) {}

  /**
   * Returns the structures whose sum this is, if it is such a sum. It can then be drawn wherever
   * single variables can, by their schemes.
   */
  default List<Term> terms() {
    return List.of();
  }
}
