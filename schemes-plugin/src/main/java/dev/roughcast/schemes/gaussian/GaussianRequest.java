package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.schemes.gaussian.precision.Precision;
import java.util.Optional;

/**
 * A request for a Gaussian field with mean 0, with the forms of its law that {@link Request} has no
 * method for. A scheme asks the static methods, which answer for any request.
 */
public interface GaussianRequest extends Request {
  /**
   * Returns the covariance if it changes with the place. {@link #covariance} is then empty, so a
   * scheme for stationary fields refuses the request.
   */
  Optional<LocalCovariance> localCovariance();

  /** Returns the precision matrix, if the field is a Markov field. */
  Optional<Precision> precision();

  /** Asks for the field that has a covariance, stationary or not. */
  static GaussianRequest of(Covariance covariance, Domain domain, Tolerance tolerance) {
    Optional<LocalCovariance> local = covariance.local();
    Optional<Covariance> stationary =
        local.isPresent() ? Optional.empty() : Optional.of(covariance);
    return new GaussianForms(domain, tolerance, stationary, local, Optional.empty());
  }

  /** Asks for the Markov field that has a precision matrix. */
  static GaussianRequest of(Precision precision, Domain domain, Tolerance tolerance) {
    return new GaussianForms(
        domain, tolerance, Optional.empty(), Optional.empty(), Optional.of(precision));
  }

  /** Returns any request's {@link #localCovariance}. */
  static Optional<LocalCovariance> localCovarianceOf(Request request) {
    return from(request).flatMap(GaussianRequest::localCovariance);
  }

  /** Returns any request's {@link #precision}. */
  static Optional<Precision> precisionOf(Request request) {
    return from(request).flatMap(GaussianRequest::precision);
  }

  private static Optional<GaussianRequest> from(Request request) {
    return request instanceof GaussianRequest gaussian ? Optional.of(gaussian) : Optional.empty();
  }
}
