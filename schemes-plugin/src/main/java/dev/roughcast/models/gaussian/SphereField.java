package dev.roughcast.models.gaussian;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.numerics.kernel.SphereCovariance;

/** What a Gaussian field needs on the sphere. */
final class SphereField {
  private SphereField() {}

  /** Refuses a covariance that is not valid there. */
  static void check(SphereCovariance covariance, Domain domain, Context context) {
    LocalCovarianceCheck.require(covariance, domain, context);
  }
}
