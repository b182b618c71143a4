package dev.roughcast.numerics.modulated;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The integral of g(s - u) g(t - u) sigma(u)^2 among a few places, by a quasi-random rule.
 *
 * <p>The rule's points lie around each place at distances that are even in their logarithm, which
 * follows a singular kernel. The same rule is applied with sigma = 1, where the answer is known,
 * and the linear map that corrects that matrix is applied to the wanted one. The result is a
 * covariance, and its error is in proportion to how much sigma varies, even for differences between
 * close places.
 */
final class ModulatedIntegral {
  /**
   * The points around a place, and around one that must be precise. The error falls like their
   * inverse, or slower.
   */
  private static final int POINTS = 256;

  private static final int PRECISE_POINTS = 2048;

  /** The rule leaves out this share of the kernel's square at either end. */
  private static final double LEFT_OUT = 1e-4;

  /**
   * It spans at most this ratio of distances, so that a very rough kernel leaves points for its
   * tail.
   */
  private static final double LEAST_RATIO = 1e-6;

  /**
   * This share of the variance keeps the factors of a smooth kernel's matrices from being singular.
   */
  private static final double JITTER = 1e-9;

  private final Metric metric;
  private final LagEvaluator g;
  private final SpatialFunction square;
  private final int dimension;
  private final double nearest;
  private final double furthest;

  ModulatedIntegral(Kernel kernel, KernelRadii radii, SpatialFunction square, int dimension) {
    this.square = square;
    this.dimension = dimension;
    g = new LagEvaluator(kernel, dimension);
    metric = g.metric();
    furthest = radii.enclosing(1 - LEFT_OUT);
    nearest = Math.max(radii.enclosing(LEFT_OUT), LEAST_RATIO * furthest);
  }

  /** Returns the integral, given its value for sigma = 1. */
  SymmetricMatrix among(Places places, int precise, SymmetricMatrix unit) {
    int size = places.size();
    int[] counts =
        IntStream.range(0, size).map(i -> i < precise ? PRECISE_POINTS : POINTS).toArray();
    double[][] plain = new double[size][size];
    double[][] modulated = new double[size][size];
    double[][] inverse = LocalMean.inverse(metric);
    int term = 0;
    for (int centre = 0; centre < size; centre++) {
      for (int n = 0; n < counts[centre]; n++) {
        double[] point = places.place(centre);
        double[] offset = offset((n + 0.5) / counts[centre], term++);
        for (int axis = 0; axis < dimension; axis++) {
          Vectors.addScaled(point, inverse[axis], offset[axis], dimension);
        }
        add(point, places, counts, plain, modulated);
      }
    }
    RealMatrix correction =
        root(unit, size)
            .multiply(
                new LUDecomposition(root((a, b) -> plain[a][b], size), 0).getSolver().getInverse());
    RealMatrix wanted = MatrixUtils.createRealMatrix(modulated);
    return correction.multiply(wanted).multiply(correction.transpose())::getEntry;
  }

  private double[] offset(double fraction, int term) {
    double radius = nearest * Math.pow(furthest / nearest, fraction);
    if (dimension == 1) {
      return new double[] {term % 2 == 0 ? radius : -radius};
    }
    double height = dimension == 3 ? 2 * Kronecker.fraction(term, 1) - 1 : 0;
    double turn =
        2 * Math.PI * (dimension == 3 ? Kronecker.fraction(term, 0) : Kronecker.fraction(term));
    double level = radius * Math.sqrt(1 - height * height);
    return new double[] {level * Math.cos(turn), level * Math.sin(turn), radius * height};
  }

  /**
   * A point weighs the inverse of the density of all the places' points there, up to a common
   * factor.
   */
  private void add(
      double[] point, Places places, int[] counts, double[][] plain, double[][] modulated) {
    double[] values = new double[counts.length];
    double density = 0;
    for (int i = 0; i < values.length; i++) {
      double x = places.x()[i] - point[0];
      double y = places.y()[i] - point[1];
      double z = places.z()[i] - point[2];
      double length = Math.sqrt(metric.squaredLength(x, y, z));
      if (length >= nearest && length <= furthest) {
        density += counts[i] / Math.pow(length, dimension);
      }
      values[i] = length >= nearest ? g.at(x, y, z) : 0;
    }
    double volatility = square.at(point[0], point[1], point[2]);
    for (int i = 0; density > 0 && i < values.length; i++) {
      Vectors.addScaled(plain[i], values, values[i] / density, values.length);
      Vectors.addScaled(modulated[i], values, volatility * values[i] / density, values.length);
    }
  }

  /** Returns the symmetric root, with which the correction treats every place alike. */
  private static RealMatrix root(SymmetricMatrix matrix, int size) {
    RealMatrix copy = MatrixUtils.createRealMatrix(size, size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        copy.setEntry(a, b, matrix.at(Math.max(a, b), Math.min(a, b)) / matrix.at(0, 0));
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(copy);
    double[] roots =
        Arrays.stream(eigen.getRealEigenvalues())
            .map(value -> Math.sqrt(matrix.at(0, 0) * Math.max(JITTER, value)))
            .toArray();
    return eigen
        .getV()
        .multiply(MatrixUtils.createRealDiagonalMatrix(roots))
        .multiply(eigen.getVT());
  }
}
