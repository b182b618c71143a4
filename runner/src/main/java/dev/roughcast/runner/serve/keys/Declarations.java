package dev.roughcast.runner.serve.keys;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Range;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.invocation.EstimatorChoice;
import dev.roughcast.scenario.report.KindMeanings;
import dev.roughcast.scenario.report.ProviderText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The reply to {@code catalogue}: what the providers declare, from which a client makes its
 * functions and their help.
 */
public record Declarations(Roughcast roughcast, ClientWording wording) {
  /** Returns the kinds with their components, and the keys of a scenario. */
  public Map<String, Object> all() {
    Map<Kind<?>, List<Object>> components = new LinkedHashMap<>();
    roughcast
        .providers()
        .forEach(
            provider ->
                components
                    .computeIfAbsent(provider.kind(), kind -> new ArrayList<>())
                    .add(component(provider)));
    Map<String, Object> kinds = new LinkedHashMap<>();
    components.forEach(
        (kind, all) ->
            kinds.put(
                kind.name(),
                Map.of(
                    "meaning",
                    isEstimator(kind) ? "" : KindMeanings.of(kind).orElse(""),
                    "components",
                    all)));
    return Map.of("kinds", kinds, "scenario", parameters(roughcast.scenarioParameters()));
  }

  private static boolean isEstimator(Kind<?> kind) {
    return kind.equals(Estimator.ANALYSIS) || kind.equals(Estimator.FIT);
  }

  private Map<String, Object> component(Provider<?> provider) {
    List<Parameter<?>> parameters = roughcast.parameters(provider);
    if (isEstimator(provider.kind())) {
      EstimatorChoice choice = EstimatorChoice.of(roughcast, provider.kind(), provider.name());
      parameters =
          choice.keys().values().stream()
              .filter(
                  key ->
                      !choice.readerKeys().contains(key.name()) || key.equals(EstimatorChoice.CRS))
              .toList();
    }
    return Map.of(
        "name",
        provider.name(),
        "summary",
        wording.of(provider.summary()),
        "details",
        wording.of(provider.details()),
        "parameters",
        parameters(parameters));
  }

  private List<Map<String, Object>> parameters(List<Parameter<?>> parameters) {
    return parameters.stream().map(this::parameter).toList();
  }

  private Map<String, Object> parameter(Parameter<?> parameter) {
    Map<String, Object> declared = new LinkedHashMap<>();
    declared.put("name", parameter.name());
    declared.put("type", parameter.type().name().toLowerCase(Locale.ROOT));
    declared.put(
        "form",
        switch (parameter.type()) {
          case FILE -> "data in memory, or a file";
          case FILES -> "rasters by name";
          default -> ProviderText.form(parameter);
        });
    declared.put("meaning", wording.of(parameter.meaning()));
    declared.put("required", parameter.required());
    parameter
        .defaultValue()
        .ifPresent(
            value -> declared.put("default", value instanceof Spec spec ? spec.type() : value));
    Range range = parameter.range();
    if (Double.isFinite(range.min()) || Double.isFinite(range.max())) {
      declared.put(
          "range",
          Map.of(
              "min",
              range.min(),
              "minIncluded",
              range.minIncluded(),
              "max",
              range.max(),
              "maxIncluded",
              range.maxIncluded()));
    }
    parameter.kind().ifPresent(kind -> declared.put("kind", kind.name()));
    if (parameter.type() == Parameter.Type.CHOICE) {
      declared.put("choices", parameter.words());
    }
    if (!parameter.members().isEmpty()) {
      declared.put("members", parameters(parameter.members()));
    }
    return declared;
  }
}
