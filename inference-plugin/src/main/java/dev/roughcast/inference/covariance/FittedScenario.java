package dev.roughcast.inference.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.FitScenario;
import dev.roughcast.inference.unknowns.FreeParameters;
import dev.roughcast.inference.unknowns.SpaceTimeParts;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.histogram.HistogramKeys;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.support.text.NumberText;
import java.util.Map;
import java.util.Optional;

/** Writes the scenario of a fitted covariance. What it cannot write, it refuses before the fit. */
final class FittedScenario {
  /** The shares of the nugget and of the data's diameter that a token correlated part has. */
  private static final double TOKEN_VARIANCE = 1e-6;

  private static final double TOKEN_SCALE = 0.1;

  private final Arguments keys;
  private final FitData data;
  private final FitScenario source;
  private final Estimate estimate;
  private final Optional<Map<String, Object>> condition;

  private final FittedDomain domain;

  FittedScenario(Arguments keys, FitData data, FitScenario source, Estimate estimate) {
    this.keys = keys;
    this.data = data;
    this.source = source;
    this.estimate = estimate;
    condition =
        keys.get(FitKeys.CONDITION)
            ? Optional.of(InputException.within(FitKeys.CONDITION.name(), this::condition))
            : Optional.empty();
    if (FitKeys.scores(keys)) {
      InputException.within(FitKeys.TRANSFORM.name(), source::source);
    }
    domain = new FittedDomain(keys, data.extent(), source, estimate);
  }

  private Map<String, Object> condition() {
    long count = data.field().present().count();
    if (count > Kriging.MOST_CONDITIONED) {
      throw new InputException(
          "there are "
              + count
              + " data, and kriging takes at most "
              + Kriging.MOST_CONDITIONED
              + "; thin them, or remove it");
    }
    Map<String, Object> written = source.condition();
    if (data.drift().size() > 0) {
      written.put(Drift.KEY.name(), data.drift().formulas());
    }
    return written;
  }

  /** Returns the scenario of a covariance, with the drift's coefficients after the constant. */
  Map<String, Object> of(Spec fitted, Covariance covariance, double[] coefficients) {
    Spec model = Spec.of("gaussian").with("covariance", fitted);
    if (condition.isPresent()) {
      model = model.with("covariance", krigeable(fitted, covariance));
      model = data.drift().size() > 0 ? model : model.with("mean", coefficients[0]);
      model = model.with(FitKeys.CONDITION.name(), condition.get());
    } else if (data.drift().size() > 0) {
      model = model.with("mean", data.meanFormula(coefficients));
    } else if (FitKeys.scores(keys)) {
      model = model.with("covariance", standardised(fitted, covariance));
    } else {
      model = model.with("mean", coefficients[0]);
    }
    return around(model, covariance);
  }

  /** Returns the scenario of a moving average, on a grid that suits its stationary covariance. */
  Map<String, Object> of(VaryingVariance average, Covariance covariance, double[] coefficients) {
    return around(average.model(condition, data.meanFormula(coefficients)), covariance);
  }

  private Map<String, Object> around(Spec model, Covariance covariance) {
    Map<String, Object> scenario = source.of(FitKeys.scores(keys) ? backFromScores(model) : model);
    return domain.around(scenario, covariance);
  }

  /** Kriging refuses a pure nugget, so that gets a correlated part too small to show. */
  private Spec krigeable(Spec fitted, Covariance covariance) {
    Places first = data.sites().places().select(new int[1]);
    PairEvaluator pairs = data.pairs(covariance);
    if (pairs.continuousAmong(first).at(0, 0) > 0) {
      return fitted;
    }
    estimate.note(
        "Kriging needs some correlation, so the scenario has a negligible exponential part beside"
            + " the nugget.");
    double nugget = pairs.nuggets(first)[0];
    return new SpaceTimeParts(keys.context().in(data.axes()))
        .completed(
            Spec.of("exponential")
                .with("scale", TOKEN_SCALE * data.sites().diameter())
                .with(FreeParameters.VARIANCE, TOKEN_VARIANCE * nugget)
                .with(FreeParameters.NUGGET, nugget));
  }

  /** With no data to hold it, a field has the histogram only if its scores are standard normal. */
  private Spec standardised(Spec fitted, Covariance covariance) {
    double sill = data.pairs(covariance).variances(data.sites().places().select(new int[1]))[0];
    estimate.note(
        "The scenario's scores have the mean 0, and the fitted covariance divided by its sill of "
            + NumberText.number(sill, 3)
            + ", so that its samples have the data's histogram.");
    Map<String, Double> numbers = FreeParameters.numbers(fitted);
    return fitted
        .with(FreeParameters.VARIANCE, numbers.getOrDefault(FreeParameters.VARIANCE, 1.0) / sill)
        .with(FreeParameters.NUGGET, numbers.getOrDefault(FreeParameters.NUGGET, 0.0) / sill);
  }

  private Spec backFromScores(Spec field) {
    Spec model = Spec.of("normal-score").with("field", field);
    if (condition.isEmpty()) {
      model = model.with(HistogramKeys.HISTOGRAM.name(), source.source());
    }
    return FitKeys.withKeysOfScores(model, keys);
  }
}
