package dev.roughcast.engine.decorate;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.numerics.kernel.PureNugget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Applies a covariance's variance and nugget to its separable terms. */
final class ScaledTerms {
  private ScaledTerms() {}

  static List<Covariance.Separable> of(Covariance covariance, double variance, double nugget) {
    List<Covariance.Separable> terms = new ArrayList<>();
    for (Covariance.Separable term : covariance.separableTerms()) {
      terms.add(new Covariance.Separable(term.space(), scaled(term.time(), variance)));
    }
    if (!terms.isEmpty() && nugget > 0) {
      terms.add(new Covariance.Separable(new PureNugget(1), new PureNugget(nugget)));
    }
    return List.copyOf(terms);
  }

  private static Covariance scaled(Covariance time, double variance) {
    Optional<LocalCovariance> local = time.local();
    return local.isPresent()
        ? new StretchedLocalCovariance(local.get(), variance, 0, Metric.EUCLIDEAN)
        : new StretchedCovariance(time, variance, 0, Metric.EUCLIDEAN, 1);
  }
}
