package dev.roughcast.schemes.gaussian.separable;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Map;
import java.util.Optional;

/**
 * The plan of the independent maps that a term is made of.
 *
 * @param shared whether a map is one value that all places share, which needs no scheme
 */
record SpaceFactor(Covariance covariance, Plan plan, boolean shared) {
  /** Returns the maps of the constant covariance 1. */
  static SpaceFactor constant(Covariance covariance) {
    Accuracy exact =
        Accuracy.of(true).with(Accuracy.MODEL_VARIANCE, 1.0).with(Accuracy.SIMULATED_VARIANCE, 1.0);
    Plan plan =
        new BasicPlan(
                Spec.of("cholesky"),
                ErrorFigure.NONE.addTo(exact, Accuracy.MAX_COVARIANCE_ERROR),
                new Memory(0, 0),
                sampling -> CholeskyFactor.of((a, b) -> 1, 1).sampler(sampling.stream("factor")))
            .withMarginal(Optional.of(new GaussianMarginal(0, new Moment(1, 1))));
    return new SpaceFactor(covariance, plan, true);
  }

  /** Returns the error of the maps' covariance, as a share of their largest variance. */
  ErrorFigure error() {
    return ErrorFigure.of(plan.accuracy())
        .orElseThrow(
            () ->
                InputException.at(
                    "space", "names a scheme that states no error; use auto, or another scheme"));
  }

  /** Returns the model's variance at each place, or one number if it is the same at all. */
  double[] variances(Domain space) {
    return covariance.local().isEmpty()
        ? new double[] {covariance.value(new double[space.dimension()])}
        : new PairEvaluator(covariance, space.dimension()).variances(Places.of(space));
  }

  /** Returns the maps' variance over the model's, where that is largest. */
  double drawnShare() {
    Map<String, Object> figures = plan.accuracy().figures();
    return figures.get(Accuracy.SIMULATED_VARIANCE) instanceof Double drawn
            && figures.get(Accuracy.MODEL_VARIANCE) instanceof Double model
        ? drawn / model
        : 1;
  }
}
