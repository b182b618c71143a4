package dev.roughcast.numerics.vecchia;

import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;

/** Simple kriging of one place after another, each from a few neighbours. Not thread-safe. */
public final class NeighbourKriging {
  /**
   * A neighbour with less than this share of its variance left would only amplify rounding, and
   * gets no weight.
   */
  private static final double REDUNDANT = 1e-12;

  private final SymmetricMatrix covariance;

  /**
   * The Cholesky factor of the neighbours and then the place, by rows, with the inverse of each
   * pivot.
   */
  private double[][] rows = new double[0][];

  /** Takes the covariance among all the places. */
  public NeighbourKriging(SymmetricMatrix covariance) {
    this.covariance = covariance;
  }

  /** Regresses a place on some others. */
  public Regression regress(int place, int[] neighbours) {
    int count = neighbours.length;
    if (rows.length <= count + 1) {
      rows = new double[count + 2][count + 2];
    }
    for (int a = 0; a <= count; a++) {
      int own = a < count ? neighbours[a] : place;
      double[] row = rows[a];
      for (int b = 0; b < a; b++) {
        row[b] = covariance.at(own, neighbours[b]);
      }
      row[a] = covariance.at(own, own);
    }
    for (int column = 0; column < count; column++) {
      eliminate(column, count);
    }
    double[] weights = Arrays.copyOf(rows[count], count);
    double variance = rows[count][count] - Vectors.dot(weights, weights);
    for (int a = count - 1; a >= 0; a--) {
      weights[a] *= rows[a][a];
      Vectors.addScaled(weights, rows[a], -weights[a], a);
    }
    return new Regression(neighbours, weights, variance);
  }

  /** Finishes a column. Four rows go together, because each sum must wait for its last addition. */
  private void eliminate(int column, int last) {
    double[] pivot = rows[column];
    double left = pivot[column];
    for (int k = 0; k < column; k++) {
      left -= pivot[k] * pivot[k];
    }
    double inverse = left > REDUNDANT * pivot[column] ? 1 / Math.sqrt(left) : 0;
    pivot[column] = inverse;
    for (int row = column + 1; row <= last; row += 4) {
      // Rows past the last are stood in for by a spare one, which nothing reads.
      double[] a = rows[row];
      double[] b = rows[Math.min(row + 1, last + 1)];
      double[] c = rows[Math.min(row + 2, last + 1)];
      double[] d = rows[Math.min(row + 3, last + 1)];
      rows[last + 1][column] = 0;
      double sumA = a[column];
      double sumB = b[column];
      double sumC = c[column];
      double sumD = d[column];
      for (int k = 0; k < column; k++) {
        double entry = pivot[k];
        sumA -= a[k] * entry;
        sumB -= b[k] * entry;
        sumC -= c[k] * entry;
        sumD -= d[k] * entry;
      }
      a[column] = sumA * inverse;
      b[column] = sumB * inverse;
      c[column] = sumC * inverse;
      d[column] = sumD * inverse;
    }
  }
}
