package dev.roughcast.runner.serve.keys;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.runner.invocation.EstimatorChoice;
import dev.roughcast.runner.serve.data.SentData;
import dev.roughcast.runner.serve.wire.Members;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The options of an estimator that name a model, such as the one to test against. If the estimator
 * takes covariates, each may be a whole scenario, whose covariates and window then become the
 * estimator's, or a raster or a formula, which stands for the Poisson process of that intensity.
 */
public record ModelOptions(ClientKeys converter, Map<String, Parameter<?>> declared) {
  private static final String COVARIATE = "covariate";
  private static final String WINDOW = "window";

  /** The word for an intensity that is estimated from the points themselves. */
  private static final String KERNEL = "kernel";

  /**
   * This option has always taken a scenario's model and left its window, and scripts rely on it.
   */
  private static final String WITHOUT_WINDOW = "envelope";

  /** Returns whether a key is such an option. */
  public boolean handles(String key) {
    Parameter<?> parameter = declared.get(key);
    return declared.containsKey(COVARIATE)
        && parameter != null
        && parameter.type() == Parameter.Type.SPEC
        && parameter.kind().equals(Optional.of(Model.KIND));
  }

  /** Returns the keys with these options converted, given that all the others are already. */
  public Map<String, Object> convert(Map<String, Object> given) {
    Map<String, Object> keys = new LinkedHashMap<>(given);
    Map<String, Object> rasters = new LinkedHashMap<>();
    Map<String, Object> stated =
        given.get(COVARIATE) instanceof Map<?, ?> map ? Members.of(COVARIATE, map).all() : Map.of();
    given.forEach(
        (key, value) -> {
          if (!handles(key)) {
            return;
          }
          Map<String, Object> scenario = InputException.within(key, () -> scenario(key, value));
          keys.put(
              key,
              EstimatorChoice.partOf(scenario, Model.KIND.name())
                  .orElseThrow(
                      () ->
                          InputException.at(
                              key, "is a scenario with no model; give one that has")));
          if (scenario.containsKey("sphere") || scenario.containsKey("time")) {
            throw InputException.at(
                key,
                "is a scenario on the sphere or through time, but a pattern is measured in a plane;"
                    + " give a scenario in the plane");
          }
          if (scenario.get(WINDOW) != null
              && declared.containsKey(WINDOW)
              && !key.equals(WITHOUT_WINDOW)) {
            keys.putIfAbsent(WINDOW, scenario.get(WINDOW));
          }
          if (scenario.get("covariates") instanceof Map<?, ?> own) {
            Members.of(key, own)
                .all()
                .forEach(
                    (name, file) -> {
                      Object earlier = rasters.put(name, file);
                      if (!stated.containsKey(name)
                          && earlier instanceof Path one
                          && file instanceof Path other
                          && !one.normalize().equals(other.normalize())) {
                        throw InputException.at(
                            key,
                            "takes "
                                + name
                                + " from "
                                + other
                                + ", but another scenario takes it from "
                                + one
                                + "; rename one, or choose with --covariate");
                      }
                    });
          }
        });
    rasters.putAll(stated);
    if (!rasters.isEmpty()) {
      keys.put(COVARIATE, rasters);
    }
    return keys;
  }

  private Map<String, Object> scenario(String key, Object value) {
    Optional<Map<String, Object>> whole = converter.scenario(value);
    if (whole.isPresent()) {
      return whole.get();
    }
    if (SentData.isTagged(value)
        || (value instanceof Map<?, ?> map && map.containsKey(ClientKeys.PATH))
        || (value instanceof String name && name.matches("(?i).*\\.[a-z]{2}\\w*"))) {
      String name = key + "_raster";
      return Map.of("model", poisson(name), "covariates", Map.of(name, converter.data(value, key)));
    }
    if (value instanceof Number
        || (value instanceof String text && !text.equals(KERNEL) && !isModel(text))) {
      return Map.of("model", poisson(value));
    }
    return Map.of(
        "model", requireNonNull(converter.keys(declared.values(), Map.of(key, value)).get(key)));
  }

  private boolean isModel(String name) {
    return converter.roughcast().providers().stream()
        .anyMatch(
            provider ->
                provider.kind().equals(Model.KIND) && provider.name().equals(ClientKeys.key(name)));
  }

  private static Map<String, Object> poisson(Object intensity) {
    return Map.of(ClientKeys.TYPE, "poisson", "intensity", intensity);
  }
}
