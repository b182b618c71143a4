package dev.roughcast.noise.volatility;

import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;

/** A random volatility at the places themselves, which is a function of another field there. */
final class PointVolatility {
  private PointVolatility() {}

  /**
   * Returns the plan of sigma.
   *
   * @param field the plan of the other field
   * @param error that of E sigma(s) sigma(t), if it follows from the field's
   */
  static Plan of(VolatilityPlan sigma, Plan field, Optional<ErrorFigure> error) {
    Accuracy plain = Accuracy.of(field.accuracy().exact());
    Accuracy latent =
        ErrorFigure.ofFieldOrLatent(field.accuracy())
            .map(own -> own.addTo(plain, ErrorFigure.LATENT))
            .orElse(plain);
    Accuracy accuracy =
        error
            .or(() -> Optional.of(ErrorFigure.NONE).filter(none -> plain.exact()))
            .map(own -> own.addTo(latent, Accuracy.MAX_COVARIANCE_ERROR))
            .orElse(latent);
    return new BasicPlan(field.scheme(), accuracy, sigma.memory(), sigma::sampler).withSign(true);
  }
}
