package dev.roughcast.schemes.gaussian.precision;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;

/** A request for the Gaussian law with mean 0 and this precision. */
public record MarkovRequest(Domain domain, Tolerance tolerance, Precision precision)
    implements Request {}
