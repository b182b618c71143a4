package dev.roughcast.inference.coregionalization;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.api.model.Model;
import dev.roughcast.inference.covariance.FitData;
import dev.roughcast.inference.covariance.FitKeys;
import dev.roughcast.inference.covariance.FittedDomain;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.histogram.HistogramKeys;
import dev.roughcast.numerics.kriging.Kriging;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Writes the scenario of a fitted coregionalization. What it cannot write, it refuses before the
 * fit.
 */
final class CoregionalizationScenario {
  private final Arguments keys;
  private final VariableData data;
  private final Estimate estimate;
  private final Context context;
  private final FittedDomain domain;
  private final Optional<Map<String, Object>> condition;

  CoregionalizationScenario(Arguments keys, VariableData data, Estimate estimate) {
    this.keys = keys;
    this.data = data;
    this.estimate = estimate;
    context = keys.context().in(data.extent().axes());
    requireUsableNames();
    condition =
        keys.get(FitKeys.CONDITION)
            ? Optional.of(InputException.within(FitKeys.CONDITION.name(), this::condition))
            : Optional.empty();
    if (FitKeys.scores(keys)) {
      InputException.within(FitKeys.TRANSFORM.name(), data.source()::source);
    }
    domain = new FittedDomain(keys, data.extent(), data.source(), estimate);
  }

  /** The model knows which names can be layers, so one of independent variables is made. */
  private void requireUsableNames() {
    Spec independent =
        Spec.of("coregionalization")
            .with(
                "terms",
                List.of(
                    Map.of(
                        "covariance",
                        Map.of("type", "exponential", "scale", 1),
                        "matrix",
                        FittedSills.written(
                            MatrixUtils.createRealIdentityMatrix(data.count()).getData()))));
    try {
      var unused = context.create(Structures.MODEL.name(), Model.KIND, model(independent));
    } catch (InputException refusal) {
      throw InputException.at(VariableData.VARIABLES.name(), refusal.problem());
    }
  }

  private Spec model(Spec covariance) {
    return Spec.of("multivariate")
        .with(VariableData.VARIABLES.name(), data.names())
        .with("covariance", covariance);
  }

  private Map<String, Object> condition() {
    long count = data.each().stream().mapToLong(own -> own.field().present().count()).sum();
    if (count > Kriging.MOST_CONDITIONED) {
      throw new InputException(
          "there are "
              + count
              + " data, and kriging takes at most "
              + Kriging.MOST_CONDITIONED
              + "; thin them, or remove it");
    }
    Map<String, Object> written = data.source().condition();
    written.remove(DataKeys.VALUE.name());
    if (drifts()) {
      written.put(Drift.KEY.name(), data.extent().drift().formulas());
    }
    return written;
  }

  private boolean drifts() {
    return data.extent().drift().size() > 0;
  }

  Map<String, Object> of(FittedSills fitted) {
    boolean standard = FitKeys.scores(keys) && condition.isEmpty() && !drifts();
    if (standard) {
      estimate.note(
          "The scenario's scores have the mean 0, and the fitted sills scaled to the variance 1, so"
              + " that its samples have the data's histograms.");
    }
    Spec model =
        model(
            (standard
                    ? fitted.times((a, b) -> 1 / Math.sqrt(fitted.variance(a) * fitted.variance(b)))
                    : fitted)
                .spec());
    if (!standard && !(condition.isPresent() && drifts())) {
      model = model.with("mean", data.each().stream().map(this::mean).toList());
    }
    if (condition.isPresent()) {
      model = model.with(FitKeys.CONDITION.name(), condition.get());
    }
    if (FitKeys.scores(keys)) {
      model = FitKeys.withKeysOfScores(Spec.of("normal-score").with("field", model), keys);
      if (condition.isEmpty()) {
        Map<String, Object> table = data.source().source();
        table.remove(DataKeys.VALUE.name());
        model = model.with(HistogramKeys.HISTOGRAM.name(), table);
      }
    }
    return domain.around(
        data.source().of(model),
        context.create(Structures.MODEL.name(), CrossCovariance.KIND, fitted.spec()).between(0, 0));
  }

  private Object mean(FitData own) {
    return drifts()
        ? own.meanFormula(own.regression().coefficients(new double[own.regression().count()]))
        : own.field().mean();
  }
}
