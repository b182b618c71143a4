package dev.roughcast.runner.serve;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.engine.Estimation;
import dev.roughcast.runner.invocation.EstimatorChoice;
import dev.roughcast.runner.serve.data.SentData;
import dev.roughcast.runner.serve.keys.ClientKeys;
import dev.roughcast.runner.serve.keys.ClientScenario;
import dev.roughcast.runner.serve.keys.ClientWording;
import dev.roughcast.runner.serve.keys.ModelOptions;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.support.text.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The request {@code estimate}. */
record EstimateRequest(Members request, ClientKeys converter, Caller caller) {
  private static final String DATA = "data";

  /** Measures or fits. A refusal calls the data by the name that a program gives them. */
  Estimation serve() {
    String kindName = request.text("kind").orElse("");
    Kind<Estimator> kind =
        Stream.of(Estimator.ANALYSIS, Estimator.FIT)
            .filter(any -> any.name().equals(kindName))
            .findAny()
            .orElseThrow(() -> InputException.at("kind", "must be analysis or fit"));
    EstimatorChoice choice =
        EstimatorChoice.of(
            converter.roughcast(), kind, ClientKeys.key(request.text("name").orElse("")));
    Map<String, Object> given = ClientKeys.respelt(request.object("keys").all());
    if (choice.keys().containsKey("covariate") && !given.containsKey("covariate")) {
      // An option is repeated, but a program gives them all at once, as it does to a simulation.
      Optional.ofNullable(given.remove("covariates")).ifPresent(all -> given.put("covariate", all));
    }
    for (String key : given.keySet()) {
      choice.requireOnAxes(key);
      if (!choice.keys().containsKey(key) && key.equals("condition")) {
        throw InputException.at(
            key,
            "does not apply to the "
                + kind.name()
                + " "
                + choice.provider().name()
                + ", which cannot be conditioned on data; leave it out");
      }
      if (!choice.keys().containsKey(key)) {
        List<String> known =
            choice.keys().keySet().stream()
                .filter(any -> !choice.readerKeys().contains(any) || any.equals("crs"))
                .toList();
        throw new InputException(
                Spelling.unknown("argument", ClientWording.argument(key), known, "Known here"))
            .under(key);
      }
    }
    if (choice.keys().containsKey("seed")) {
      request.whole("fallbackSeed").ifPresent(seed -> given.putIfAbsent("seed", seed));
    }
    ModelOptions models = new ModelOptions(converter, choice.keys());
    List<Parameter<?>> others =
        choice.keys().values().stream().filter(key -> !models.handles(key.name())).toList();
    try {
      return converter
          .roughcast()
          .estimate(
              kind,
              spec(choice, models.convert(converter.keys(others, given))),
              converter.folder(),
              caller.begin(kind.equals(Estimator.FIT) ? "fitting" : "measuring"));
    } catch (InputException refusal) {
      throw refusal.withKey(
          refusal.key().replaceFirst("^file\\.", "").replaceFirst("^file$", DATA));
    }
  }

  private Spec spec(EstimatorChoice choice, Map<String, Object> keys) {
    Object data = request.find(DATA).orElseThrow(() -> Members.missing(DATA));
    Spec spec = Spec.of(choice.provider().name());
    Map<String, Object> file = new LinkedHashMap<>();
    for (Map.Entry<String, Object> key : keys.entrySet()) {
      if (choice.readerKeys().contains(key.getKey())) {
        file.put(key.getKey(), key.getValue());
      } else {
        spec = spec.with(key.getKey(), key.getValue());
      }
    }
    if (choice.takesScenario()) {
      if (SentData.isTagged(data) || data instanceof RawArray) {
        throw InputException.at(
            DATA,
            "must be a fit, a plan or a scenario, whose model has the data as its condition; fit a"
                + " covariance to the data first");
      }
      return spec.with("scenario", new ClientScenario(converter).of(Map.of("model", data)));
    }
    Object source = InputException.within(DATA, () -> converter.data(data, ""));
    file.putAll(
        source instanceof Map<?, ?> ? Members.of(DATA, source).all() : Map.of("path", source));
    return spec.with(EstimatorChoice.FILE, file.size() == 1 ? source : file);
  }
}
