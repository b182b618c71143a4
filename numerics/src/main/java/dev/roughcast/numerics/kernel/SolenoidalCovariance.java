package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.quadrature.OctaveIntegral;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The covariances of a vector field with no divergence: independent components with one isotropic
 * covariance C, less their gradient part, and scaled back to its variance (Kraichnan, Physics of
 * Fluids 13, 1970). An anisotropy stretches the space and the vectors alike.
 *
 * <p>In d dimensions, the components along a lag of length r have the mean of C over a ball of that
 * radius as their covariance, and all d covariances add up to d C (Batchelor, The Theory of
 * Homogeneous Turbulence, 1953).
 */
public final class SolenoidalCovariance implements CrossCovariance {
  /** The error of the mean over a ball, as a share of the variance. */
  private static final double TOLERANCE = 1e-12;

  private final Covariance scalar;
  private final int dimension;
  private final Metric metric;
  private final RadialTable profile;
  private final RadialTable along;
  private final double halved;

  /** The inverse of the metric's quadratic form: the components' covariance matrix, over C(0). */
  private final RealMatrix spread;

  /** Takes a covariance that is radial and has no nugget. */
  public SolenoidalCovariance(Covariance scalar, int dimension) {
    this.scalar = scalar;
    this.dimension = dimension;
    Radial radial = scalar.radial().orElseThrow();
    metric = radial.metric();
    profile = new LagEvaluator(scalar, dimension).table().orElseThrow();
    double variance = profile.atSquared(0);
    halved = halvingLength();
    OctaveIntegral integral = new OctaveIntegral(TOLERANCE);
    along =
        new RadialTable(
            r ->
                r == 0
                    ? variance
                    : dimension
                        / r
                        * integral.whole(
                            s -> Math.pow(s / r, dimension - 1) * profile.atSquared(s * s),
                            Math.min(r, halved),
                            Math.min(r, scalar.support())),
            0,
            10 * TOLERANCE * variance);
    RealMatrix form = MatrixUtils.createRealMatrix(dimension, dimension);
    for (int axis = 0; axis < dimension; axis++) {
      form.setColumn(
          axis, metric.map(MatrixUtils.createRealIdentityMatrix(dimension).getRow(axis)));
    }
    RealMatrix inverse = MatrixUtils.inverse(form);
    spread = inverse.multiply(inverse.transpose());
  }

  private double halvingLength() {
    double length = 1e-100;
    while (length < 1e100 && profile.atSquared(length * length) > profile.atSquared(0) / 2) {
      length *= 2;
    }
    return length;
  }

  /** Returns the distance along an axis at which C has fallen by half, or up to twice that. */
  public double halvingLength(int axis) {
    return halved * metric.extent(axis);
  }

  /** Returns C. */
  public Covariance scalar() {
    return scalar;
  }

  /** Returns a matrix R for which R R' C(0) is the covariance matrix of the components. */
  public double[][] stretch() {
    return new CholeskyDecomposition(spread, TOLERANCE, 0).getL().getData();
  }

  @Override
  public int variables() {
    return dimension;
  }

  @Override
  public Covariance between(int first, int second) {
    double shared = spread.getEntry(first, second);
    return lag -> {
      double squared = metric.squaredLength(lag[0], lag[1], dimension > 2 ? lag[2] : 0);
      double longitudinal = along.atSquared(squared);
      double transverse = (dimension * profile.atSquared(squared) - longitudinal) / (dimension - 1);
      return shared * transverse
          + (squared == 0 ? 0 : (longitudinal - transverse) * lag[first] * lag[second] / squared);
    };
  }
}
