package dev.roughcast.models.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import java.util.Optional;

/** What a model asks of its scheme. */
public record StationaryRequest(
    Domain domain,
    Tolerance tolerance,
    Optional<MovingAverage> movingAverage,
    Optional<Covariance> covariance)
    implements Request {}
