package dev.roughcast.api.kernel;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import java.util.Optional;

/**
 * A covariance C(s, t) of both places, for a field that is not stationary. It is symmetric and
 * positive semi-definite.
 */
public interface LocalCovariance extends Covariance {
  /** The covariance among some places, by their positions. One thread uses it at a time. */
  @FunctionalInterface
  interface Pairs {
    /** Returns the covariance of two places, without any nugget. */
    double at(int a, int b);

    /** Returns the variance of the independent value that a place has on top. */
    default double nugget(int place) {
      return 0;
    }
  }

  /**
   * Prepares the covariance among some places. What depends on one place alone is best computed
   * here, since each place is in many pairs.
   *
   * @param anisotropy maps the lag between two places; the places themselves stay as they are
   * @throws InputException if the covariance has no value at one of the places
   */
  Pairs among(Sites places, Metric anisotropy);

  /** Returns the distance by which the nearest places are the most alike. */
  default Metric metric() {
    return Metric.EUCLIDEAN;
  }

  /** Refuses, so that nothing takes this covariance for a stationary one. */
  @Override
  default double value(double[] lag) {
    throw new InputException(
        "the covariance changes with the place, and this needs one of the lag alone; use a"
            + " stationary covariance, such as matern");
  }

  @Override
  default Optional<LocalCovariance> local() {
    return Optional.of(this);
  }
}
