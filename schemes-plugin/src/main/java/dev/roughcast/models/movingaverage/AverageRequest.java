package dev.roughcast.models.movingaverage;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a moving average asks of its scheme. */
record AverageRequest(
    Domain domain,
    Tolerance tolerance,
    OptionalDouble meanTolerance,
    MovingAverage law,
    ErrorBudget budget)
    implements Request, ErrorBudget.Carrier {
  @Override
  public Optional<MovingAverage> movingAverage() {
    return Optional.of(law);
  }

  @Override
  public Optional<Covariance> covariance() {
    return StationaryAverage.of(law).map(known -> known);
  }
}
