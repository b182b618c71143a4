package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.Context;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.geometry.VariablePlaces;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.support.plan.Advice;
import java.util.Optional;

/** Takes from a request the covariance that a scheme needs, or refuses it and says why. */
public final class RequiredCovariance {
  private RequiredCovariance() {}

  /** Returns a request's stationary covariance. */
  public static Covariance stationary(Request request) {
    if (request.domain() instanceof VariablePlaces) {
      throw new InputException(
          "this scheme cannot draw these variables together here; " + Advice.set("scheme", "auto"));
    }
    if (GaussianRequest.localCovarianceOf(request)
        .flatMap(own -> own.metric().sphere())
        .isPresent()) {
      throw new InputException(
          "this scheme needs a flat space, and not a sphere; " + Advice.set("scheme", "auto"));
    }
    if (GaussianRequest.localCovarianceOf(request).isPresent()) {
      throw new InputException(
          "this scheme needs a stationary covariance, and this one changes with the place; "
              + Advice.set("scheme", "auto"));
    }
    String need =
        request.movingAverage().isPresent()
            ? "Gaussian noise, a constant volatility and a kernel with a known covariance"
            : "a stationary Gaussian field";
    return request.covariance().orElseThrow(() -> new InputException("this scheme needs " + need));
  }

  /** Returns a request's covariance, stationary or not, ready to evaluate at pairs of places. */
  public static PairEvaluator atPairs(Request request, Context context) {
    Optional<LocalCovariance> local = GaussianRequest.localCovarianceOf(request);
    return new PairEvaluator(
        local.isPresent() ? local.get() : stationary(request),
        request.domain().dimension(),
        context.axes());
  }
}
