package dev.roughcast.api.kernel;

import dev.roughcast.api.Kind;
import java.util.List;
import java.util.Optional;

/**
 * The covariance of a stationary field, as a function of the lag. It is even and positive definite.
 * That of any other field is a {@link LocalCovariance}. The engine adds {@code variance}, {@code
 * nugget} and {@code anisotropy} to every covariance.
 */
@FunctionalInterface
public interface Covariance extends LagFunction {
  /** The kind of covariances. */
  Kind<Covariance> KIND = new Kind<>("covariance", Covariance.class);

  /** Returns the jump at lag 0. The value at lag 0 includes it, in the radial form too. */
  default double nugget() {
    return 0;
  }

  /** Returns the covariance as one of both places, if it is not a function of the lag alone. */
  default Optional<LocalCovariance> local() {
    return Optional.empty();
  }

  /**
   * A covariance in space times one in time. Each takes a lag of its own axes alone, and may have a
   * nugget of its own.
   */
  record Separable(Covariance space, Covariance time) {}

  /** Returns the terms whose sum is this covariance, nugget included, if all are separable. */
  default List<Separable> separableTerms() {
    return List.of();
  }

  /**
   * Returns whether this is known to be a mixture of Gaussian covariances of different scales, as
   * one that is valid in every dimension is. Gneiting's space-time covariance needs one.
   */
  default boolean gaussianMixture() {
    return false;
  }
}
