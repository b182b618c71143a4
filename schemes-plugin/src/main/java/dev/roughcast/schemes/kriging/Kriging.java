package dev.roughcast.schemes.kriging;

import dev.roughcast.api.Context;
import dev.roughcast.numerics.plan.Places;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.dense.Factor;
import dev.roughcast.schemes.dense.Symmetric;
import java.util.Arrays;

/**
 * Simple or ordinary kriging in its dual form (Chiles and Delfiner, Geostatistics, section 3.4):
 * the prediction at t is a level plus the sum of weight i times C(t - s_i). Immutable.
 */
final class Kriging {
  private final Factor factor;
  private final double[] ones;
  private final double precision;

  /** The level, and one weight per datum. */
  record Surface(double level, double[] weights) {
    /** Returns the prediction at a place of three coordinates. */
    double at(SpatialFunction covariance, Places data, double[] place) {
      double sum = level;
      for (int i = 0; i < weights.length; i++) {
        sum +=
            weights[i]
                * covariance.at(
                    place[0] - data.x()[i], place[1] - data.y()[i], place[2] - data.z()[i]);
      }
      return sum;
    }
  }

  /** Factors the covariance of the true values, with the errors' variances added. */
  Kriging(Symmetric covariance, double[] errors, boolean ordinary, Context context) {
    factor =
        Factor.of((a, b) -> covariance.at(a, b) + (a == b ? errors[a] : 0), errors.length, context);
    double[] unit = new double[errors.length];
    Arrays.fill(unit, 1);
    ones = factor.solve(unit);
    precision = ordinary ? Arrays.stream(ones).sum() : Double.POSITIVE_INFINITY;
  }

  long bytes() {
    return factor.bytes();
  }

  Surface fit(double[] values) {
    double level = dot(ones, values) / precision;
    return new Surface(
        level, factor.solve(Arrays.stream(values).map(value -> value - level).toArray()));
  }

  /** Returns what kriging takes off the covariance of places, given theirs with the data. */
  Symmetric explained(double[][] covariances) {
    double[][] solved = Arrays.stream(covariances).map(factor::solve).toArray(double[][]::new);
    double[] bias = Arrays.stream(covariances).mapToDouble(own -> 1 - dot(ones, own)).toArray();
    return (a, b) -> dot(covariances[a], solved[b]) - bias[a] * bias[b] / precision;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
