package dev.roughcast.inference.unknowns;

import dev.roughcast.api.domain.Metric;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Compares the unit balls of metrics. */
public final class Ellipsoids {
  private Ellipsoids() {}

  /** Returns the longest axis of one metric's ball over its shortest, as another measures them. */
  public static double outOfRound(Metric metric, Metric measure, int dimension) {
    return new SingularValueDecomposition(
            matrix(measure, dimension).multiply(MatrixUtils.inverse(matrix(metric, dimension))))
        .getConditionNumber();
  }

  private static RealMatrix matrix(Metric metric, int dimension) {
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(dimension);
    for (int axis = 0; axis < dimension; axis++) {
      matrix.setColumn(axis, metric.map(matrix.getColumn(axis)));
    }
    return matrix;
  }
}
