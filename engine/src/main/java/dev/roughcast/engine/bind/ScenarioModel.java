package dev.roughcast.engine.bind;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.engine.read.CheckedScenario;
import dev.roughcast.engine.read.KeyReader;
import dev.roughcast.engine.read.ScenarioReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Lets an estimator measure a model, and not a file. One that declares the component {@code model}
 * and no {@code file} may be given a whole scenario under the key {@code scenario} instead, whose
 * domain, covariates and coordinate system then serve the model.
 */
public final class ScenarioModel {
  /** The key of the scenario. */
  public static final String KEY = "scenario";

  private ScenarioModel() {}

  /** Returns whether an estimator takes a scenario. */
  public static boolean isWantedBy(Provider<?> estimator) {
    List<Parameter<?>> keys = estimator.parameters();
    return keys.stream().noneMatch(key -> key.name().equals("file") || key.name().equals(KEY))
        && keys.stream()
            .anyMatch(
                key ->
                    key.name().equals(ScenarioReader.MODEL.name())
                        && key.type() == Parameter.Type.COMPONENT
                        && key.kind().equals(Optional.of(Model.KIND)));
  }

  /**
   * Replaces the scenario among an estimator's keys by its model, which is made but not planned.
   *
   * @return the axes of the scenario
   */
  public static Axes bind(Map<String, Object> keys, KeyReader reader, InputFiles inputs) {
    if (!(keys.remove(KEY) instanceof Map<?, ?> given)
        || keys.containsKey(ScenarioReader.MODEL.name())) {
      throw InputException.at(KEY, "must be a map of a scenario's keys, given in place of model");
    }
    Map<String, Object> scenario = new LinkedHashMap<>();
    given.forEach((key, value) -> scenario.put(String.valueOf(key), value));
    CheckedScenario checked = ScenarioBinder.check(reader, scenario, inputs);
    keys.put(
        ScenarioReader.MODEL.name(),
        Binder.standalone(checked.reader(), inputs, checked.settings().limit())
            .arguments(checked.modelKey())
            .get(ScenarioReader.MODEL));
    return checked.reader().axes();
  }
}
