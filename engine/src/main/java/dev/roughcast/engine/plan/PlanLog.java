package dev.roughcast.engine.plan;

import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.decorate.PlanListener;
import dev.roughcast.engine.read.CheckedValue;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The last plan of every model of a scenario, nested ones too. */
public final class PlanLog implements PlanListener {
  /** A model's plan, and whether it is that of a point process. */
  record Entry(Plan plan, boolean pattern) {}

  private final Map<String, Entry> byPath = new LinkedHashMap<>();

  /** A model may make another at its own path, so the run record cannot go by paths. */
  private final IdentityHashMap<CheckedValue, Entry> bySource = new IdentityHashMap<>();

  @Override
  public void planned(CheckedValue source, String path, boolean pattern, Plan plan) {
    Entry entry = new Entry(plan, pattern);
    byPath.put(path, entry);
    bySource.put(source, entry);
  }

  /** Returns each model's plan by its path, inner models first. */
  public Map<String, Plan> plans() {
    Map<String, Plan> plans = new LinkedHashMap<>();
    byPath.forEach((path, entry) -> plans.put(path, entry.plan));
    return plans;
  }

  Optional<Entry> of(CheckedValue source) {
    return Optional.ofNullable(bySource.get(source));
  }

  /** Returns how far along an axis the noise of a place comes from, through every nested model. */
  double reach(int axis) {
    return byPath.values().stream().mapToDouble(entry -> entry.plan.accuracy().reach(axis)).sum();
  }

  /** Returns the plans' own warnings, and a sentence for each that misses a default tolerance. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    byPath.forEach(
        (path, entry) ->
            entry.plan.accuracy().warnings().forEach(own -> warnings.add(path + ": " + own)));
    byPath.forEach(
        (path, entry) ->
            entry
                .plan
                .accuracy()
                .bound()
                .filter(bound -> !bound.met() && !answeredFor(path, entry))
                .ifPresent(bound -> warnings.add(missed(path, bound))));
    return warnings;
  }

  private static String missed(String path, Accuracy.Bound bound) {
    return String.format(
        "%s: %s is %s, above the default tolerance of %s; %s",
        path,
        bound.figure(),
        NumberText.number(bound.error(), 3),
        NumberText.number(bound.tolerance().value()),
        bound.remedy());
  }

  /** A pattern's error includes that of its fields, and only its remedy can name the pixels. */
  private boolean answeredFor(String path, Entry entry) {
    return !entry.pattern
        && byPath.entrySet().stream()
            .anyMatch(
                outer ->
                    path.startsWith(outer.getKey() + ".")
                        && outer.getValue().pattern
                        && outer.getValue().plan.accuracy().bound().isPresent());
  }
}
