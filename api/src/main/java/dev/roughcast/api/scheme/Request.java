package dev.roughcast.api.scheme;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Tolerance;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a model asks of a scheme: a domain, a tolerance, and each form that the law can take. */
public interface Request {
  /** Returns the places to simulate. */
  Domain domain();

  /** Returns the error allowed. */
  Tolerance tolerance();

  /** Returns the law as a moving average, if it is one. */
  default Optional<MovingAverage> movingAverage() {
    return Optional.empty();
  }

  /** Returns the covariance, if the law is that of a stationary Gaussian field with mean 0. */
  default Optional<Covariance> covariance() {
    return Optional.empty();
  }

  /**
   * Returns the relative error wanted in the field's mean, if a model that contains this one
   * depends on it. To miss it is no fault.
   */
  default OptionalDouble meanTolerance() {
    return OptionalDouble.empty();
  }
}
