package dev.roughcast.engine.resolve;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Watches every model being planned, nested ones too, and holds each to its tolerance. */
public final class PlanLog {
  private final Map<String, Plan> plans = new LinkedHashMap<>();

  /** Returns each model's plan by its path, inner models first. */
  public Map<String, Plan> plans() {
    return Collections.unmodifiableMap(plans);
  }

  /** Returns the plans' own warnings, and a sentence for each that misses a default tolerance. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    plans.forEach(
        (path, plan) -> plan.accuracy().warnings().forEach(own -> warnings.add(path + ": " + own)));
    plans.forEach(
        (path, plan) ->
            missed(plan)
                .ifPresent(
                    bound ->
                        warnings.add(
                            String.format(
                                "%s: %s is %s, above the default tolerance of %s; %s",
                                path,
                                bound.figure(),
                                Words.number(bound.error(), 3),
                                Words.number(bound.tolerance().value()),
                                bound.remedy()))));
    return warnings;
  }

  Model track(Model model, String path, Consumer<Spec> pin) {
    Model tracked = tracked(model, path, pin);
    if (!(model instanceof PointProcess)) {
      return tracked;
    }
    return new PointProcess() {
      @Override
      public Plan planIn(Window window) {
        return tracked.plan(window);
      }

      @Override
      public Plan plan(Domain domain) {
        return tracked.plan(domain);
      }

      @Override
      public Optional<String> whyNotAddressable() {
        return model.whyNotAddressable();
      }
    };
  }

  private Model tracked(Model model, String path, Consumer<Spec> pin) {
    return new Model() {
      @Override
      public Plan plan(Domain domain) {
        return LocatedException.placing(
            path,
            () -> {
              Plan plan = planned(model, domain);
              missed(plan).filter(bound -> bound.tolerance().stated()).ifPresent(PlanLog::refuse);
              pin.accept(plan.scheme());
              plans.put(path, plan);
              return plan;
            });
      }

      @Override
      public Optional<String> whyNotAddressable() {
        return model.whyNotAddressable();
      }
    };
  }

  /** Returns how far along an axis the noise of a place comes from, through every nested model. */
  double reach(int axis) {
    return plans.values().stream()
        .mapToDouble(
            plan ->
                plan.accuracy().figures().get(Accuracy.REACH) instanceof List<?> lengths
                        && axis < lengths.size()
                        && lengths.get(axis) instanceof Number length
                    ? length.doubleValue()
                    : 0)
        .sum();
  }

  VolatilityField track(VolatilityField field, String path) {
    return new VolatilityField() {
      @Override
      public VolatilityPlan plan(Grid cells) {
        return LocatedException.placing(path, () -> field.plan(cells));
      }

      @Override
      public OptionalDouble constant() {
        return field.constant();
      }

      @Override
      public Optional<String> whyNotAddressable() {
        return field.whyNotAddressable();
      }
    };
  }

  private static Plan planned(Model model, Domain domain) {
    if (domain instanceof Window && !(model instanceof PointProcess)) {
      throw new InputException(
          "this is a field, which needs a grid or sites; a window is for a point process, such as"
              + " cox");
    }
    return model.plan(domain);
  }

  private static Optional<Accuracy.Bound> missed(Plan plan) {
    return plan.accuracy().bound().filter(bound -> !(bound.error() <= bound.tolerance().value()));
  }

  private static void refuse(Accuracy.Bound bound) {
    throw InputException.at(
        "tolerance",
        String.format(
            "of %s cannot be met: the plan reaches a %s of %s; raise the tolerance, or %s",
            Words.number(bound.tolerance().value()),
            bound.figure(),
            Words.number(bound.error(), 3),
            bound.remedy()));
  }
}
