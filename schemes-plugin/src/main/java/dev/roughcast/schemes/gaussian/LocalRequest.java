package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;

/**
 * Asks for a Gaussian field with mean 0 and a covariance of both places. It has no {@link
 * #covariance}, so a scheme for stationary fields refuses it.
 */
public record LocalRequest(Domain domain, Tolerance tolerance, LocalCovariance law)
    implements Request {}
