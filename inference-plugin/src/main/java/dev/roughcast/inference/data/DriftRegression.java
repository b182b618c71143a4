package dev.roughcast.inference.data;

import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Ordinary least squares of observations on a constant and their drift.
 *
 * <p>It also gives an orthonormal basis of the drift, X = Q R. Whatever is computed from that basis
 * and the residuals keeps its digits, even if the drift is a northing in the millions.
 */
public final class DriftRegression {
  /** A column that keeps less than this share of its length is a combination of earlier ones. */
  private static final double DEPENDENT = 1e-11;

  private final double[][] basis;
  private final double[][] triangle;
  private final double[] projection;
  private final double[] residuals;

  /**
   * Regresses the values.
   *
   * @throws InputException if a term adds nothing to those before it, or nothing is left to fit
   */
  public DriftRegression(SiteValues data) {
    int count = data.terms().length + 1;
    basis = new double[count][];
    triangle = new double[count][count];
    for (int j = 0; j < count; j++) {
      double[] column =
          j == 0
              ? DoubleStream.generate(() -> 1).limit(data.size()).toArray()
              : data.terms()[j - 1].clone();
      double whole = length(column);
      double[] parts = takeOff(column, j);
      double rest = length(column);
      if (!(rest > DEPENDENT * whole)) {
        throw InputException.at(
            "drift",
            "number "
                + j
                + " is constant at the data, or a combination of the formulas before it; remove"
                + " it");
      }
      for (int i = 0; i < j; i++) {
        triangle[i][j] = parts[i];
      }
      triangle[j][j] = rest;
      basis[j] = Arrays.stream(column).map(value -> value / rest).toArray();
    }
    residuals = data.values().clone();
    projection = takeOff(residuals, count);
    if (count > 1 && !(length(residuals) > DEPENDENT * length(data.values()))) {
      throw InputException.at(
          "drift",
          "gives every value exactly, so no covariance is left to fit; use fewer formulas");
    }
  }

  private static double length(double[] column) {
    return Math.sqrt(Vectors.dot(column, column));
  }

  /** Gram and Schmidt's step. A second pass removes what rounding left of the first. */
  private double[] takeOff(double[] column, int count) {
    double[] parts = new double[count];
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < count; i++) {
        double part = Vectors.dot(basis[i], column);
        Vectors.addScaled(column, basis[i], -part, column.length);
        parts[i] += part;
      }
    }
    return parts;
  }

  /** Returns the number of coefficients, with the constant. */
  public int count() {
    return basis.length;
  }

  /** Returns the values less the fitted drift. Do not change them. */
  public double[] residuals() {
    return residuals;
  }

  /** Returns the unbiased estimate of the residuals' variance. */
  public double variance() {
    return Vectors.dot(residuals, residuals) / (residuals.length - count());
  }

  /** Returns the columns of Q, followed by the residuals. Do not change them. */
  public double[][] columns() {
    double[][] columns = Arrays.copyOf(basis, count() + 1);
    columns[count()] = residuals;
    return columns;
  }

  /** Returns the logarithm of the determinant of X' X. */
  public double logDeterminant() {
    return 2 * IntStream.range(0, count()).mapToDouble(j -> Math.log(triangle[j][j])).sum();
  }

  /** Returns the coefficients, the constant first, after a further fit of the residuals to Q. */
  public double[] coefficients(double[] further) {
    double[] sum = projection.clone();
    Vectors.addScaled(sum, further, 1, sum.length);
    return ofTerms(sum);
  }

  /** Returns the coefficients' standard errors, given the covariance of those of Q. */
  public double[] standardErrors(RealMatrix covariance) {
    RealMatrix inverse = MatrixUtils.createRealIdentityMatrix(count());
    for (int j = 0; j < count(); j++) {
      inverse.setColumn(j, ofTerms(inverse.getColumn(j)));
    }
    RealMatrix ofTerms = inverse.multiply(covariance).multiply(inverse.transpose());
    return IntStream.range(0, count())
        .mapToDouble(j -> Math.sqrt(ofTerms.getEntry(j, j)))
        .toArray();
  }

  private double[] ofTerms(double[] ofBasis) {
    double[] x = new double[count()];
    for (int j = count() - 1; j >= 0; j--) {
      x[j] = (ofBasis[j] - Vectors.dot(triangle[j], x)) / triangle[j][j];
    }
    return x;
  }
}
