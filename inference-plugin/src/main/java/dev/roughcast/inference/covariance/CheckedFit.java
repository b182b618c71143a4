package dev.roughcast.inference.covariance;

import dev.roughcast.api.Spec;
import dev.roughcast.inference.likelihood.MaximumLikelihood;
import dev.roughcast.inference.unknowns.FittedCovariance;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import java.util.Optional;

/**
 * A fitted covariance with its cross-validation.
 *
 * @param stated the model as it was asked for
 * @param likelihood what a fit by likelihood or REML adds
 */
record CheckedFit(
    Spec stated,
    FreeAnisotropy anisotropy,
    FitMethod method,
    FittedCovariance fit,
    Optional<MaximumLikelihood> likelihood,
    SelfCheck check) {
  Spec covariance() {
    return fit.covariance();
  }
}
