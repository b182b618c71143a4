package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Puts the errors of a budget into a plan's report, with the warnings and the advice that go with
 * them.
 */
public record ErrorReport(ErrorBudget budget) {
  /** The figure that the tolerance bounds if the noise is not Gaussian. */
  public static final String RELATIVE = "relativeKernelError";

  /** A kernel's integrals that are further off than this are worth a warning. */
  private static final double QUADRATURE_LIMIT = 1e-3;

  /** Adds the model's variance and the simulated one; without E sigma^2, they are for sigma = 1. */
  public Accuracy addVariances(
      Accuracy accuracy, Probes.Covariances unit, Optional<Moment> meanSquare) {
    Moment variance = budget.variance(unit, meanSquare);
    Accuracy full =
        accuracy
            .with(Accuracy.MODEL_VARIANCE, variance.model())
            .with(Accuracy.SIMULATED_VARIANCE, variance.simulated());
    if (unit.index().isPresent()) {
      full = full.with(Accuracy.VARIANCE_INDEX, unit.index().getAsInt());
    }
    return meanSquare.isPresent()
        ? full
        : full.note(
            "The variances are for sigma = 1, since the volatility's part in them is infinite or"
                + " unknown.");
  }

  /**
   * Adds the figure that the tolerance bounds, and those of its parts.
   *
   * @param total with any nested field's error
   * @param remedy a setting that would lower the scheme's own errors, if one is affordable
   */
  public Accuracy addErrors(
      Accuracy accuracy,
      ErrorFigure total,
      ErrorFigure volatility,
      VolatilityPlan plan,
      Supplier<Optional<String>> remedy) {
    Accuracy full =
        total.addTo(
            accuracy,
            budget.gaussian() ? Accuracy.MAX_COVARIANCE_ERROR : RELATIVE,
            budget.tolerance(),
            total.value() <= budget.tolerance().value() ? "" : advice(total.value(), plan, remedy));
    if (budget.modulation().random()) {
      full = volatilityReport(full, volatility, remedy);
    }
    if (budget.noiseError() > 0) {
      full = ErrorFigure.bound(budget.noiseError()).addTo(full, Accuracy.NOISE_ERROR);
    }
    return plan.report(budget.law().noise().report(quadratureReport(full)));
  }

  private String advice(double error, VolatilityPlan plan, Supplier<Optional<String>> remedy) {
    if (budget.withNested(ErrorFigure.NONE, plan).value()
        > Math.max(budget.nestedAim(), error - budget.tolerance().value())) {
      return "the volatility's field is not close enough to its model, so remove any scheme or"
          + " tolerance that it states, or "
          + Advice.accept(error);
    }
    // An addressable field's cells follow the tolerance, so a higher one would only coarsen them.
    boolean acceptable =
        !budget.addressable() || !(budget.uneven() || budget.modulation().random());
    return remedy
        .get()
        .map(setting -> acceptable ? setting + ", or " + Advice.accept(error) : setting)
        .orElseGet(() -> Advice.accept(error));
  }

  private Accuracy volatilityReport(
      Accuracy accuracy, ErrorFigure error, Supplier<Optional<String>> remedy) {
    if (!budget.measuresVolatility()) {
      return accuracy
          .with("volatilityError", Double.NaN)
          .note(
              "The volatility is held constant on each cell. Its square has no known covariance, so"
                  + " there is no volatilityError.");
    }
    Accuracy full = error.addTo(accuracy, "volatilityError");
    return budget.caveat(error).isEmpty()
        ? full
        : full.warn(
            "volatilityError is "
                + NumberText.number(error.value(), 3)
                + ", so the cells are too coarse for the volatility and the field's tails are off; "
                + remedy.get().map(setting -> setting + ", or ").orElse("")
                + Advice.accept(error.value()));
  }

  private Accuracy quadratureReport(Accuracy accuracy) {
    double error =
        budget.norm().local() ? 0 : budget.norm().integrals().error(budget.norm().order());
    Accuracy full = error > 0 ? accuracy.with("quadratureError", error) : accuracy;
    return error > QUADRATURE_LIMIT
        ? full.warn(
            "the integral of the kernel did not converge, so the model's own figures may be off by "
                + NumberText.number(100 * error, 2)
                + "%; smooth the formula's jumps and narrow peaks")
        : full;
  }
}
