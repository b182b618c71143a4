package dev.roughcast.inference.data;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What a fit's scenario takes over from its data.
 *
 * @param file as a scenario names it
 * @param columns the table's columns by their keys, which for a raster are none; nothing if a
 *     scenario cannot read the data as they were fitted
 */
public record FitScenario(Object file, Optional<Map<String, Object>> columns, boolean takeLog) {
  /** Returns the keys by which a scenario reads the data. */
  public Map<String, Object> source() {
    if (columns.isEmpty()) {
      throw new InputException(
          "it needs a raster or a table of places and values, of one sample, with no --detrend"
              + " and no --spacing; remove it");
    }
    Map<String, Object> source = new LinkedHashMap<>(Map.of("file", file));
    source.putAll(columns.get());
    return source;
  }

  /** Returns the keys that condition a Gaussian model on the data. */
  public Map<String, Object> condition() {
    Map<String, Object> condition = source();
    condition.put("kriging", "ordinary");
    condition.put("take-log", takeLog);
    return condition;
  }

  /** Returns the scenario of a model on the data's original scale. */
  public Map<String, Object> of(Spec model) {
    Map<String, Object> scenario = new LinkedHashMap<>();
    scenario.put("model", takeLog ? Spec.of("log-normal").with("field", model) : model);
    return scenario;
  }

  /** Returns the same on a grid. */
  public Map<String, Object> of(Spec model, Grid grid) {
    Map<String, Object> scenario = of(model);
    scenario.put("grid", grid);
    return scenario;
  }
}
