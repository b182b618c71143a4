package dev.roughcast.runner.serve.keys;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.invocation.EstimatorChoice;
import dev.roughcast.runner.serve.data.SentData;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.runner.serve.wire.RawArray;
import java.util.ArrayList;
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
  private static final String SITES = "sites";
  private static final String TIME = "time";
  private static final String MASK = "mask";
  private static final String LAYOUT = "layout";
  private static final List<String> DOMAINS = List.of("grid", SITES, "window");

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
    if (given.remove("sphere", false)) {
      scenario.remove("sphere");
    }
    Map<String, Object> condition = takeCondition(given);
    scenario.putAll(converter.keys(roughcast().scenarioParameters(), given));
    if (scenario.get("grid") instanceof Map<?, ?> grid) {
      GridArrays arrays = new GridArrays(grid);
      scenario.computeIfPresent(MASK, (key, mask) -> arrays.placed(mask));
      scenario.computeIfPresent("covariates", (key, rasters) -> arrays.placedMembers(rasters));
      condition.computeIfPresent(ClientKeys.FILE, (key, data) -> arrays.placed(data));
    }
    if (scenario.get(MASK) instanceof SentData mask
        && mask.sent() instanceof RawArray array
        && isWindow(array)) {
      scenario.putAll(
          converter.keys(roughcast().scenarioParameters(), Map.of(MASK, array.nested())));
    }
    if (!condition.isEmpty() && scenario.containsKey(MODEL)) {
      scenario.put(MODEL, conditioned(requireNonNull(scenario.get(MODEL)), condition));
    }
    if (given.containsKey(SITES)
        && scenario.get(SITES) instanceof Map<?, ?> sites
        && EstimatorChoice.partOf(scenario, CONDITION).orElse(null) instanceof Map<?, ?> data) {
      refuseOnePlaceAsALine(sites, data);
      scenario.put(SITES, withColumnsOfData(sites, data, !given.containsKey(TIME)));
    }
    // Sites with times of their own take the place of a fit's axis of time too.
    if (!given.containsKey(TIME)
        && scenario.get(SITES) instanceof Map<?, ?> sites
        && sites.containsKey("t")) {
      scenario.remove(TIME);
    }
    return scenario;
  }

  /** Returns whether an array has the shape of a rectangle's limits, or of a polygon's corners. */
  private static boolean isWindow(RawArray array) {
    List<Integer> shape = array.shape();
    return shape.equals(List.of(4))
        || (shape.size() == 2 && shape.get(array.reversed() ? 0 : 1) == 2);
  }

  /** New places have their coordinates in the columns that the data have them in, if they can. */
  private static Map<String, Object> withColumnsOfData(
      Map<?, ?> sites, Map<?, ?> condition, boolean withTimes) {
    Map<String, Object> keys = Members.of(SITES, sites).all();
    if (sites.get(ClientKeys.FILE) instanceof SentData table) {
      List<String> axes = new ArrayList<>(table.hasGeometry() ? List.of() : ClientKeys.AXES);
      if (withTimes) {
        axes.add("t");
      }
      for (String axis : axes) {
        if (condition.get(axis) instanceof String column && table.hasColumn(column)) {
          keys.putIfAbsent(axis, column);
        }
      }
    }
    return keys;
  }

  /** A list of numbers is places on a line, for which the engine would pass over the data's y. */
  private static void refuseOnePlaceAsALine(Map<?, ?> sites, Map<?, ?> condition) {
    boolean likeOnePlace =
        sites.get("points") instanceof List<?> points
            && (points.size() == 2 || points.size() == 3)
            && points.stream().allMatch(Number.class::isInstance);
    boolean planar =
        condition.containsKey("y")
            || (condition.get(ClientKeys.FILE) instanceof SentData table
                && (table.hasGeometry()
                    || (table.hasColumn("y") && !"y".equals(condition.get("value")))));
    if (likeOnePlace && planar) {
      throw InputException.at(
          SITES,
          "is a list of numbers, which means places on a line, but the data have a y too; for one"
              + " place, give a table or a matrix of one row");
    }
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
      return new LinkedHashMap<>();
    }
    List<Parameter<?>> members =
        roughcast().providers().stream()
            .filter(provider -> provider.kind().equals(Model.KIND))
            .flatMap(provider -> provider.parameters().stream())
            .filter(parameter -> parameter.name().equals(CONDITION))
            .flatMap(parameter -> parameter.members().stream())
            .distinct()
            .toList();
    // The refusal of an array that may be rows or a raster asks for this key.
    Object layout = data instanceof RawArray ? given.remove(LAYOUT) : null;
    Object file = layout == null ? data : Map.of(ClientKeys.PATH, data, LAYOUT, layout);
    Map<String, Object> condition = Members.of(CONDITION, ClientKeys.withFile(file)).all();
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
