package dev.roughcast.engine.decorate;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.LagFunction;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.read.CheckedValue;
import dev.roughcast.engine.read.LocatedException;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Wraps the components that have work left for planning time: models and volatilities. Their later
 * refusals then name their place in the scenario, and no model's plan misses a stated tolerance.
 *
 * @param addressable whether each must give the same values in every window
 */
public record Tracking(boolean addressable, Axes axes, PlanListener listener) {
  /** Returns a component, wrapped if it is one of those. */
  public Object apply(Object component, CheckedValue source, String path) {
    if (component instanceof Model model) {
      requireAddressable(model::whyNotAddressable, path);
      requireAxes(model, path);
      return TrackedModel.of(
          model,
          path,
          planning ->
              LocatedException.placing(
                  path,
                  () -> {
                    Plan plan = withinStatedTolerance(planning.get());
                    listener.planned(source, path, model instanceof PointProcess, plan);
                    return plan;
                  }));
    }
    // The engine has not decorated one that was made in Java, nor asked whether it has a time.
    if (component instanceof LagFunction function
        && axes.timed()
        && axes.sphere().isEmpty()
        && function.radial().isPresent()
        && !function.timed()) {
      throw new LocatedException(
          InputException.at(
              path,
              "is a function of one distance, and would take a lag in time for a length; give it"
                  + " the whole lag, whose last coordinate is the time"));
    }
    if (component instanceof VolatilityField field) {
      requireAddressable(field::whyNotAddressable, path);
      return new LocatedVolatility(field, path);
    }
    return component;
  }

  private void requireAxes(Model model, String path) {
    Optional<String> refusal = axes.plain() ? Optional.empty() : model.whyNotOn(axes);
    if (refusal.isPresent()) {
      String where = axes.sphere().isPresent() ? "on a sphere" : "through time";
      throw new LocatedException(
          InputException.at(
              path,
              "cannot be simulated "
                  + (axes.sphere().isPresent() && axes.timed()
                      ? "on a sphere and through time"
                      : where)
                  + ": "
                  + refusal.get()));
    }
  }

  private void requireAddressable(Supplier<Optional<String>> whyNot, String path) {
    Optional<String> refusal = addressable ? whyNot.get() : Optional.empty();
    if (refusal.isPresent()) {
      throw new LocatedException(
          InputException.at(path, "cannot be addressable, which tiles need too: " + refusal.get()));
    }
  }

  private static Plan withinStatedTolerance(Plan plan) {
    Accuracy.Bound bound = plan.accuracy().bound().orElse(null);
    if (bound == null || bound.met() || !bound.tolerance().stated()) {
      return plan;
    }
    throw InputException.at(
            "tolerance",
            String.format(
                "of %s cannot be met: the plan reaches a %s of %s; %s",
                NumberText.number(bound.tolerance().value()),
                bound.figure(),
                NumberText.number(bound.error(), 3),
                bound.remedy()))
        .because(InputException.Reason.TOLERANCE);
  }
}
