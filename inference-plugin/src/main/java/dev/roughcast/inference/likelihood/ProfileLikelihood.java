package dev.roughcast.inference.likelihood;

import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The log-likelihood at the best coefficients of the drift, and if it is free, at the best factor
 * of the whole covariance. Both have closed forms, so the search never sees them.
 *
 * <p>With n data, q coefficients, A = X' K^-1 X and the generalised residuals r, twice the negative
 * log-likelihood is n log(2 pi) + log det K + r' K^-1 r. REML has n - q for n, and adds log det A.
 */
final class ProfileLikelihood {
  private final LikelihoodSums sums;
  private final boolean restricted;
  private final boolean freeFactor;
  private final int terms;
  private final RealMatrix inverse;
  private final double logDeterminant;

  /** The coefficients negated, and then 1: it turns the columns into the residuals. */
  private final double[] contrast;

  private final double freedom;
  private final double factor;

  ProfileLikelihood(LikelihoodSums sums, boolean restricted, boolean freeFactor) {
    this.sums = sums;
    this.restricted = restricted;
    this.freeFactor = freeFactor;
    terms = sums.products.length - 1;
    LUDecomposition drift = new LUDecomposition(ofDrift(sums.products), 0);
    inverse = drift.getSolver().getInverse();
    RealMatrix upper = drift.getU();
    logDeterminant =
        sums.logDeterminant
            + IntStream.range(0, restricted ? terms : 0)
                .mapToDouble(j -> Math.log(Math.abs(upper.getEntry(j, j))))
                .sum();
    double[] best = inverse.operate(Arrays.copyOf(sums.products[terms], terms));
    contrast = IntStream.rangeClosed(0, terms).mapToDouble(j -> j < terms ? -best[j] : 1).toArray();
    freedom = sums.count - (restricted ? terms : 0);
    factor = freeFactor ? ofResiduals(sums.products) / freedom : 1;
  }

  private RealMatrix ofDrift(double[][] products) {
    return MatrixUtils.createRealMatrix(products).getSubMatrix(0, terms - 1, 0, terms - 1);
  }

  private double ofResiduals(double[][] products) {
    return IntStream.rangeClosed(0, terms)
        .mapToDouble(a -> contrast[a] * Vectors.dot(products[a], contrast))
        .sum();
  }

  double value() {
    return -(freedom * Math.log(2 * Math.PI * factor)
            + logDeterminant
            + ofResiduals(sums.products) / factor)
        / 2;
  }

  /** Returns what the covariance is to be multiplied by. */
  double factor() {
    return factor;
  }

  double[] coefficients() {
    return Arrays.stream(contrast, 0, terms).map(value -> -value).toArray();
  }

  RealMatrix coefficientCovariance() {
    return inverse.scalarMultiply(factor);
  }

  private RealMatrix driftSlope(int j) {
    return inverse.multiply(ofDrift(sums.productSlopes[j]));
  }

  private double logDeterminantSlope(int j) {
    return sums.logDeterminantSlopes[j] + (restricted ? driftSlope(j).getTrace() : 0);
  }

  double[] gradient() {
    return IntStream.range(0, sums.information.length)
        .mapToDouble(
            j -> -(logDeterminantSlope(j) + ofResiduals(sums.productSlopes[j]) / factor) / 2)
        .toArray();
  }

  /**
   * Returns Fisher's information on the parameters, followed by the logarithm of a free factor.
   *
   * <p>REML's is less than that of the likelihood. One term of the difference needs more than these
   * sums, and is replaced by its lower bound, which is exact for a parameter that only scales K.
   */
  double[][] information() {
    int count = sums.information.length;
    int size = count + (freeFactor ? 1 : 0);
    double[][] all = new double[size][size];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        all[i][j] =
            sums.information[i][j]
                - (restricted ? driftSlope(i).multiply(driftSlope(j)).getTrace() / 2 : 0);
      }
      if (freeFactor) {
        all[i][count] = logDeterminantSlope(i) / 2;
        all[count][i] = all[i][count];
      }
    }
    if (freeFactor) {
      all[count][count] = freedom / 2;
    }
    return all;
  }

  /** Returns the information that is left for the parameters, once a free factor is fitted. */
  double[][] curvature() {
    double[][] all = information();
    int count = sums.information.length;
    double[][] left = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        left[i][j] =
            all[i][j] - (freeFactor ? all[i][count] * all[j][count] / all[count][count] : 0);
      }
    }
    return left;
  }
}
