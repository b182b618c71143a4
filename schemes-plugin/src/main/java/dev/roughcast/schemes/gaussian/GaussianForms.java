package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.schemes.gaussian.precision.Precision;
import java.util.Optional;

/** A request that holds the forms of its law, of which one is present. */
record GaussianForms(
    Domain domain,
    Tolerance tolerance,
    Optional<Covariance> covariance,
    Optional<LocalCovariance> localCovariance,
    Optional<Precision> precision)
    implements GaussianRequest {}
