package dev.roughcast.engine.resolve;

import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
                .filter(any -> !answeredFor(path, plan))
                .ifPresent(
                    bound ->
                        warnings.add(
                            String.format(
                                "%s: %s is %s, above the default tolerance of %s; %s",
                                path,
                                bound.figure(),
                                NumberText.number(bound.error(), 3),
                                NumberText.number(bound.tolerance().value()),
                                bound.remedy()))));
    return warnings;
  }

  /** A pattern's error includes that of its fields, and only its remedy can name the pixels. */
  private boolean answeredFor(String path, Plan plan) {
    return !plan.layers().contains(Layers.POINTS)
        && plans.entrySet().stream()
            .anyMatch(
                outer ->
                    path.startsWith(outer.getKey() + ".")
                        && outer.getValue().layers().contains(Layers.POINTS)
                        && outer.getValue().accuracy().bound().isPresent());
  }

  Model track(Model model, String path, Consumer<Spec> pin) {
    return TrackedModel.of(
        model,
        planning ->
            LocatedException.placing(
                path,
                () -> {
                  Plan plan = planning.get();
                  missed(plan)
                      .filter(bound -> bound.tolerance().stated())
                      .ifPresent(PlanLog::refuse);
                  pin.accept(plan.scheme());
                  plans.put(path, plan);
                  return plan;
                }));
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

  private static Optional<Accuracy.Bound> missed(Plan plan) {
    return plan.accuracy().bound().filter(bound -> !(bound.error() <= bound.tolerance().value()));
  }

  private static void refuse(Accuracy.Bound bound) {
    throw InputException.at(
        "tolerance",
        String.format(
            "of %s cannot be met: the plan reaches a %s of %s; %s",
            NumberText.number(bound.tolerance().value()),
            bound.figure(),
            NumberText.number(bound.error(), 3),
            bound.remedy()));
  }
}
