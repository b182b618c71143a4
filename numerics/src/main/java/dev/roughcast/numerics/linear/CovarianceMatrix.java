package dev.roughcast.numerics.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A small symmetric matrix with a row for each of several variables. The variables may have very
 * different units, so every eigenvalue is taken after scaling the diagonal to 1.
 */
public final class CovarianceMatrix {
  /** A scaled eigenvalue within this of 0 is rounding. */
  private static final double ROUNDING = 1e-12;

  private final double[][] entries;
  private final double[] scales;
  private final EigenDecomposition scaled;

  /** Takes a symmetric matrix, by rows. */
  public CovarianceMatrix(double[][] entries) {
    this.entries = entries;
    int size = entries.length;
    scales =
        IntStream.range(0, size)
            .mapToDouble(i -> entries[i][i] == 0 ? 1 : Math.sqrt(Math.abs(entries[i][i])))
            .toArray();
    double[][] unit = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        unit[a][b] = entries[a][b] / scales[a] / scales[b];
        unit[b][a] = unit[a][b];
      }
    }
    scaled = new EigenDecomposition(MatrixUtils.createRealMatrix(unit));
  }

  /** Returns the least eigenvalue of the scaled matrix, which is below 0 if it is no covariance. */
  public double leastEigenvalue() {
    return Arrays.stream(scaled.getRealEigenvalues()).min().orElseThrow();
  }

  /**
   * Returns the fewest vectors whose outer products add up to the matrix, without its negative
   * eigenvalues.
   */
  public List<double[]> factors() {
    return IntStream.range(0, scales.length)
        .filter(k -> scaled.getRealEigenvalue(k) > ROUNDING)
        .mapToObj(
            k -> {
              double[] vector = scaled.getEigenvector(k).toArray();
              Arrays.setAll(
                  vector,
                  a ->
                      entries[a][a] == 0
                          ? 0
                          : vector[a] * scales[a] * Math.sqrt(scaled.getRealEigenvalue(k)));
              return vector;
            })
        .toList();
  }

  /**
   * Returns a valid matrix near this one, with the same variances: the negative eigenvalues are
   * dropped, and the diagonal is restored. For two variables it is the nearest.
   */
  public double[][] nearestValid() {
    int size = scales.length;
    double[][] sum = new double[size][size];
    for (double[] factor : factors()) {
      for (int a = 0; a < size; a++) {
        Vectors.addScaled(sum[a], factor, factor[a], size);
      }
    }
    double[] shrink =
        IntStream.range(0, size)
            .mapToDouble(a -> entries[a][a] > 0 ? Math.sqrt(entries[a][a] / sum[a][a]) : 0)
            .toArray();
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        sum[a][b] = a == b ? Math.max(0, entries[a][a]) : sum[a][b] * shrink[a] * shrink[b];
      }
    }
    return sum;
  }
}
