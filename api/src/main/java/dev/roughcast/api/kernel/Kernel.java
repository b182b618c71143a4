package dev.roughcast.api.kernel;

import dev.roughcast.api.Kind;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The function g of a moving average X(t) = integral of g(t - s) sigma(s) L(ds).
 *
 * <p>A kernel is one formula, {@link #value}. It may be infinite or NaN at lag 0, and nowhere else.
 * The other methods are optional closed forms that make a run faster or better certified. The
 * engine adds {@code amplitude}, {@code variance} and {@code anisotropy} to every kernel.
 */
@FunctionalInterface
public interface Kernel extends LagFunction {
  /** The kind of kernels. */
  Kind<Kernel> KIND = new Kind<>("kernel", Kernel.class);

  /** Returns alpha if the kernel behaves like r^alpha as r goes to 0, with alpha not 0. */
  default OptionalDouble singularExponent() {
    return OptionalDouble.empty();
  }

  /** Returns beta if the kernel behaves like r^beta as r goes to infinity. */
  default OptionalDouble tailExponent() {
    return OptionalDouble.empty();
  }

  /** Returns C(h) = integral of g(x) g(x + h) dx, if it has a closed form. */
  default Optional<Covariance> covariance() {
    return Optional.empty();
  }

  /** Returns a Holder constant, from which step and Haar schemes bound their error. */
  default Optional<Holder> holder() {
    return Optional.empty();
  }

  /** Returns the kernel as one that changes with the place, if it does; see {@link LocalKernel}. */
  default Optional<LocalKernel> local() {
    return Optional.empty();
  }

  /**
   * Returns a lower and an upper limit on the value while the lag lies in a box; they may be wide
   * or infinite. With them no narrow peak of a kernel that is not radial is overlooked.
   *
   * @param low the box's least coordinate on each axis
   * @param high its greatest
   */
  default double[] limits(double[] low, double[] high) {
    return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
  }
}
