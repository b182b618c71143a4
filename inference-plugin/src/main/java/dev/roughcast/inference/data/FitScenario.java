package dev.roughcast.inference.data;

import dev.roughcast.api.Spec;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.error.InputException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a fit's scenario takes over from its data.
 *
 * @param columns the table's columns by their keys, if its rows are the data as they were fitted
 */
public record FitScenario(DataFile file, Map<String, Object> columns, boolean takeLog) {
  /** Returns the keys that condition a Gaussian model on the table. */
  public Map<String, Object> condition() {
    if (columns.isEmpty()) {
      throw new InputException(
          "it needs a table of places and values, of one sample, with no --detrend and no"
              + " --spacing; remove it");
    }
    Map<String, Object> condition = new LinkedHashMap<>(Map.of("file", file.written()));
    condition.putAll(columns);
    condition.put("kriging", "ordinary");
    condition.put("take-log", takeLog);
    return condition;
  }

  /**
   * Returns the scenario of a model on the data's original scale, and on their grid or one over
   * their sites.
   */
  public Map<String, Object> of(Spec model, ObservedField data) {
    // A volume gets fewer steps, so that its first run is about as quick as that of a map.
    int steps = data.domain().dimension() == 3 ? 50 : 200;
    Map<String, Object> scenario = new LinkedHashMap<>();
    scenario.put("model", takeLog ? Spec.of("log-normal").with("field", model) : model);
    scenario.put("grid", data.domain().grid().isPresent() ? data.domain() : data.cover(steps));

    return scenario;
  }
}
