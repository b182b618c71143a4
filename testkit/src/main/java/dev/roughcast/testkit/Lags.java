package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.LagFunction;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** Lags to try, and the checks that kernels and covariances share. */
final class Lags {
  /** This share of the variance is added to the diagonal, so that rounding cannot fail the test. */
  private static final double JITTER = 1e-8;

  private Lags() {}

  /** Returns fixed lags in all directions, of lengths from about 1e-6 to 1e3. */
  static List<double[]> spread(int dimension) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> lags = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      double length =
          Math.pow(10, i % 2 == 0 ? random.nextDouble(-6, 3) : random.nextDouble(-1, 0.7));
      lags.add(random.doubles(dimension, -length, length).toArray());
    }
    return lags;
  }

  static void checkRadialFormAndSupport(LagFunction function, double[] lag, String where) {
    double value = function.value(lag);
    function
        .radial()
        .ifPresent(
            radial ->
                assertEquals(
                    value,
                    radial.value(lag),
                    1e-9 * Math.abs(value) + 1e-300,
                    where + " differs from its radial form"));
    Metric metric = function.radial().map(Radial::metric).orElse(Metric.EUCLIDEAN);
    if (new Radial(r -> r, metric).value(lag) > function.support()) {
      assertEquals(0, value, 0, where + " is not 0 beyond its support");
    }
  }

  /** Returns lattices with so many nodes along each axis, and steps on both sides of 1. */
  static List<Grid> lattices(int dimension, int side) {
    int[] points = new int[dimension];
    Arrays.fill(points, side);
    return DoubleStream.of(0.05, 0.2, 0.45, 0.7, 1.5)
        .mapToObj(
            step ->
                Grid.spaced(
                    new double[dimension],
                    DoubleStream.generate(() -> step).limit(dimension).toArray(),
                    points))
        .toList();
  }

  /** Returns whether a matrix of correlations is positive definite, but for rounding. */
  static boolean definite(SymmetricMatrix correlations, int size) {
    double[][] matrix = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        matrix[a][b] = correlations.at(a, b) + (a == b ? JITTER : 0);
        matrix[b][a] = matrix[a][b];
      }
    }
    try {
      return new CholeskyDecomposition(MatrixUtils.createRealMatrix(matrix), 1e-9, 0)
          .getSolver()
          .isNonSingular();
    } catch (MathIllegalArgumentException negative) {
      return false;
    }
  }
}
