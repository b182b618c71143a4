package dev.roughcast.runner.serve.keys;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.invocation.EstimatorChoice;
import dev.roughcast.runner.serve.wire.Members;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes one scenario of the arguments of a call. Its {@code model} may be a whole scenario, such as
 * a fit's, which the other arguments change. Beside a scenario's own keys there may be {@code
 * condition} and the keys within that.
 */
public record ClientScenario(ClientKeys converter) {
  private static final String MODEL = "model";
  private static final String CONDITION = "condition";
  private static final List<String> DOMAINS = List.of("grid", "sites", "window");

  /**
   * What a run record says of its own run. It does not hold for a changed scenario, and is never
   * read.
   */
  private static final List<String> HISTORY = List.of("outputs", "accuracy");

  /** Returns the scenario, which the caller may change. */
  public Map<String, Object> of(Map<?, ?> arguments) {
    Map<String, Object> given = ClientKeys.respelt(arguments);
    Map<String, Object> scenario = new LinkedHashMap<>();
    Optional.ofNullable(given.get(MODEL))
        .flatMap(this::whole)
        .ifPresent(
            whole -> {
              given.remove(MODEL);
              scenario.putAll(whole);
              scenario.keySet().removeAll(HISTORY);
            });
    if (DOMAINS.stream().anyMatch(given::containsKey)) {
      scenario.keySet().removeAll(DOMAINS);
    }
    Map<String, Object> condition = takeCondition(given);
    scenario.putAll(converter.keys(roughcast().scenarioParameters(), given));
    if (!condition.isEmpty() && scenario.containsKey(MODEL)) {
      scenario.put(MODEL, conditioned(requireNonNull(scenario.get(MODEL)), condition));
    }
    return scenario;
  }

  private Roughcast roughcast() {
    return converter.roughcast();
  }

  private Optional<Map<String, Object>> whole(Object model) {
    boolean untagged =
        model instanceof Map<?, ?> map
            && map.containsKey(MODEL)
            && !map.containsKey(ClientKeys.TYPE);
    return converter.scenario(untagged ? Map.of(ClientKeys.SCENARIO, model) : model);
  }

  /**
   * Removes the condition from the arguments, and the keys that stand beside it but belong in it.
   */
  private Map<String, Object> takeCondition(Map<String, Object> given) {
    Object data = given.remove(CONDITION);
    if (data == null) {
      return Map.of();
    }
    List<Parameter<?>> members =
        roughcast().providers().stream()
            .filter(provider -> provider.kind().equals(Model.KIND))
            .flatMap(provider -> provider.parameters().stream())
            .filter(parameter -> parameter.name().equals(CONDITION))
            .flatMap(parameter -> parameter.members().stream())
            .distinct()
            .toList();
    Map<String, Object> condition = Members.of(CONDITION, ClientKeys.withFile(data)).all();
    for (String key : List.copyOf(given.keySet())) {
      if (ClientKeys.has(members, key)) {
        condition.put(key, requireNonNull(given.remove(key)));
      }
    }
    return InputException.within(CONDITION, () -> converter.keys(members, condition));
  }

  /**
   * New data replace those of the condition that the model has, at any depth. Otherwise only the
   * outermost model can take them, since we cannot tell on what scale an inner one would want them.
   */
  private Map<String, Object> conditioned(Object model, Map<String, Object> condition) {
    Map<String, Object> keys =
        Members.of(MODEL, model instanceof String type ? Map.of(ClientKeys.TYPE, type) : model)
            .all();
    if (!keys.containsKey(CONDITION)
        && keys.get("field") instanceof Map<?, ?> field
        && EstimatorChoice.partOf(field, CONDITION).isPresent()) {
      keys.put("field", conditioned(field, condition));
      return keys;
    }
    boolean refuses =
        roughcast().providers().stream()
            .anyMatch(
                provider ->
                    provider.kind().equals(Model.KIND)
                        && provider.name().equals(keys.get(ClientKeys.TYPE))
                        && !ClientKeys.has(provider.parameters(), CONDITION));
    if (refuses) {
      throw InputException.at(
          CONDITION,
          "does not apply to the model "
              + keys.get(ClientKeys.TYPE)
              + "; use a gaussian model, or state the condition in the gaussian field inside this"
              + " one");
    }
    Map<String, Object> merged = new Members(keys).object(CONDITION).all();
    merged.putAll(condition);
    keys.put(CONDITION, merged);
    return keys;
  }
}
