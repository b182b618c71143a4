package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.numerics.quadrature.BoxSurface;
import dev.roughcast.numerics.quadrature.OctaveIntegral;
import dev.roughcast.numerics.quadrature.Rays;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.numerics.text.Words;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The integrals of a kernel's powers, over all space and outside a box. Not thread-safe. */
public final class KernelIntegrals {
  private static final OctaveIntegral FINE = new OctaveIntegral(1e-12);

  private final Kernel kernel;
  private final int dimension;
  private final LagEvaluator g;
  private double squaredNorm = Double.NaN;

  /** Prepares the integrals of a kernel in this dimension. */
  public KernelIntegrals(Kernel kernel, int dimension) {
    this.kernel = kernel;
    this.dimension = dimension;
    this.g = new LagEvaluator(kernel, dimension);
  }

  /** Returns the kernel. */
  public Kernel kernel() {
    return kernel;
  }

  /** Returns the dimension. */
  public int dimension() {
    return dimension;
  }

  /** Returns the quick form of the kernel. */
  public LagEvaluator values() {
    return g;
  }

  /**
   * Returns the integral of g^2, by the kernel's closed form if it has one.
   *
   * @throws InputException if it is not a positive number that leaves room to compute with
   */
  public double squaredNorm() {
    if (Double.isNaN(squaredNorm)) {
      checkExponents();
      double value =
          kernel
              .covariance()
              .map(covariance -> covariance.value(new double[dimension]))
              .orElseGet(this::squaredNormByQuadrature);
      if (Double.isNaN(value)) {
        throw new InputException("the kernel is not a number at some lag; check its formula");
      }
      if (!(value > 1e-250 && value < 1e250)) {
        throw new InputException(
            "the integral of the kernel's square in "
                + dimension
                + "-D is "
                + Words.number(value)
                + "; the kernel must be square-integrable and not 0, with that integral between"
                + " 1e-250 and 1e250: change its parameters or the units");
      }
      squaredNorm = value;
    }
    return squaredNorm;
  }

  private void checkExponents() {
    double critical = -dimension / 2.0;
    String problem = "the kernel is not square-integrable in " + dimension + "-D: it is like r^";
    double near = kernel.singularExponent().orElse(0);
    if (near <= critical) {
      throw new InputException(
          problem
              + Words.number(near)
              + " near 0; its exponent must be above "
              + Words.number(critical));
    }
    double far = kernel.tailExponent().orElse(Double.NEGATIVE_INFINITY);
    if (far >= critical) {
      throw new InputException(
          problem
              + Words.number(far)
              + " far from 0; its tail must be below "
              + Words.number(critical));
    }
  }

  /** Returns the integral of g^2 without the closed form; infinity if it diverges. */
  public double squaredNormByQuadrature() {
    return whole(value -> value * value);
  }

  /** Returns the integral of |g|^order; infinity if it diverges. */
  public double power(double order) {
    return whole(value -> Math.pow(Math.abs(value), order));
  }

  /** Returns the integral of g. */
  public double integral() {
    return whole(value -> value);
  }

  private double whole(DoubleUnaryOperator change) {
    Optional<RadialTable> table = g.table();
    if (table.isEmpty()) {
      double[] unit = new double[dimension];
      Arrays.fill(unit, 1);
      return new Rays(surface(unit, 16), Metric.EUCLIDEAN).whole(changed(change), kernel.support());
    }
    RadialTable profile = table.get();
    DoubleUnaryOperator shell =
        r ->
            change.applyAsDouble(profile.atSquared(r * r))
                * (dimension == 1 ? 2 : dimension == 2 ? 2 * Math.PI * r : 4 * Math.PI * r * r);
    return FINE.whole(shell, 1, kernel.support()) / g.metric().determinant();
  }

  /** Returns the share of the integral of g^2 that lies outside a box with these half-widths. */
  public double shareOutside(double[] half) {
    return Math.min(1, outside(half, value -> value * value) / squaredNorm());
  }

  /** Returns the integral of |g|^order outside such a box. */
  public double powerOutside(double[] half, double order) {
    return outside(half, value -> order == 2 ? value * value : Math.pow(Math.abs(value), order));
  }

  /** Returns the integral of g outside such a box. */
  public double integralOutside(double[] half) {
    return outside(half, value -> value);
  }

  private double outside(double[] half, DoubleUnaryOperator change) {
    if (Arrays.stream(half).anyMatch(length -> length == 0)) {
      return whole(change);
    }
    Rays rays = new Rays(surface(half, dimension == 3 ? 10 : 16), g.metric());
    return g.table()
        .map(
            profile ->
                rays.outsideRadial(
                    r -> change.applyAsDouble(profile.atSquared(r * r)), kernel.support()))
        .orElseGet(() -> rays.outside(changed(change), kernel.support()));
  }

  private BoxSurface surface(double[] half, int order) {
    return new BoxSurface(
        half, g.metric(), g.table().isEmpty() ? order * 2 / 3 : order, g.table().isEmpty());
  }

  private SpatialFunction changed(DoubleUnaryOperator change) {
    return (x, y, z) -> change.applyAsDouble(g.at(x, y, z));
  }
}
