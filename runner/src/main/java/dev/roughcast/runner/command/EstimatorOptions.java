package dev.roughcast.runner.command;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.model.Window;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.invocation.EstimatorChoice;
import dev.roughcast.runner.serve.keys.ClientKeys;
import dev.roughcast.runner.serve.keys.ModelOptions;
import dev.roughcast.scenario.file.ScenarioFile;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code NAME DATA --key value...} into an estimator's keys, by what its provider declares.
 */
final class EstimatorOptions {
  private static final String FILE = EstimatorChoice.FILE;
  private static final String TABLE = "table";
  private static final Parameter<List<String>> SET =
      Parameter.texts("set", "a change to the scenario, as KEY=VALUE");

  private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

  private final Map<String, Parameter<?>> known = new LinkedHashMap<>();

  private final List<Path> scenarios = new ArrayList<>();
  private final EstimatorChoice choice;
  private final ModelOptions models;

  /** The scenario that stands in the place of the data, once it has been read. */
  private @Nullable ScenarioFile measured;

  EstimatorOptions(Roughcast roughcast, Kind<Estimator> kind, String name) {
    choice = EstimatorChoice.of(roughcast, kind, name);
    known.putAll(choice.keys());
    models = new ModelOptions(new ClientKeys(roughcast, Path.of("")), choice.keys());
    if (choice.takesScenario()) {
      known.putIfAbsent(SET.name(), SET);
    }
  }

  Provider<?> provider() {
    return choice.provider();
  }

  /** Asks for the whole table of an estimator that gives it only on request. */
  Spec withTable(Spec spec) {
    return known.get(TABLE) != null && known.get(TABLE).type() == Parameter.Type.FLAG
        ? spec.with(TABLE, true)
        : spec;
  }

  /** Returns the scenario files that options have named. */
  List<Path> scenarios() {
    return scenarios;
  }

  /** Returns the folder from which a named scenario's paths start. */
  Path folder() {
    return scenarios.stream()
        .map(path -> path.toAbsolutePath().resolveSibling(""))
        .findFirst()
        .orElse(Path.of(""));
  }

  /** Returns the estimator with the keys that the words after its name give. */
  Spec read(List<String> words) {
    Deque<String> left = new ArrayDeque<>(words);
    Map<String, Object> file = new LinkedHashMap<>();
    Spec spec = Spec.of(provider().name());
    List<String> data = new ArrayList<>();
    while (!left.isEmpty()) {
      String word = left.remove();
      if (!word.startsWith("--")) {
        data.add(word);
        continue;
      }
      String[] parts = word.substring(2).split("=", 2);
      Parameter<?> key = option(parts[0]);
      if (key.type() == Parameter.Type.TEXTS || key.type() == Parameter.Type.FILES) {
        Object earlier = spec.values().get(key.name());
        spec =
            spec.with(
                key.name(),
                InputException.within(
                    key.name(),
                    () -> repeated(key, earlier, parts.length > 1 ? parts[1] : take(key, left))));
        continue;
      }
      if (spec.values().containsKey(key.name()) || file.containsKey(key.name())) {
        throw new InputException(word + " is given twice; keep one");
      }
      Object value =
          InputException.within(
              key.name(), () -> value(key, parts.length > 1 ? parts[1] : take(key, left)));
      if (choice.readerKeys().contains(key.name())) {
        file.put(key.name(), value);
      } else {
        spec = spec.with(key.name(), value);
      }
    }
    if (data.size() != 1) {
      throw new InputException(
          (choice.takesScenario() ? "name one scenario file; got " : "name one data file; got ")
              + (data.isEmpty() ? "none" : UserText.printable(String.join(", ", data))));
    }
    if (choice.takesScenario()) {
      return withScenario(spec, data.get(0));
    }
    file.put("path", scenarios.isEmpty() ? data.get(0) : Path.of(data.get(0)).toAbsolutePath());
    for (Map.Entry<String, Object> key : models.convert(spec.values()).entrySet()) {
      spec = spec.with(key.getKey(), key.getValue());
    }
    return spec.with(FILE, file);
  }

  private Spec withScenario(Spec given, String name) {
    if (name.matches("(?i).*\\.(csv|tsv|txt|xlsx|tiff?|nc|shp|gpkg|geojson|npy)")) {
      throw new InputException(
          provider().name()
              + " takes a scenario, and "
              + UserText.printable(name)
              + " is a data file; write one with: roughcast fit covariance "
              + UserText.printable(name)
              + " --condition -o fit.yaml");
    }
    ScenarioFile scenario =
        name.equals("-") ? ScenarioFile.readStandardInput() : ScenarioFile.read(Path.of(name));
    if (!name.equals("-")) {
      scenarios.add(0, Path.of(name));
    }
    Spec spec = Spec.of(given.type());
    for (Map.Entry<String, Object> option : given.values().entrySet()) {
      if (option.getKey().equals(SET.name()) && option.getValue() instanceof List<?> changes) {
        changes.forEach(change -> scenario.set(String.valueOf(change)));
      } else {
        spec = spec.with(option.getKey(), option.getValue());
      }
    }
    measured = scenario;
    return spec.with("scenario", scenario.tree());
  }

  /** Adds one more value of an option that may be repeated to the earlier ones. */
  private static Object repeated(Parameter<?> key, @Nullable Object earlier, String text) {
    if (key.type() == Parameter.Type.TEXTS) {
      List<Object> texts = new ArrayList<>(earlier instanceof List<?> list ? list : List.of());
      texts.add(text);
      return texts;
    }
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw new InputException(
          "write NAME=FILE, such as dist=dist.tif; got " + UserText.quote(text));
    }
    Map<Object, Object> files =
        new LinkedHashMap<>(earlier instanceof Map<?, ?> map ? map : Map.of());
    Object file =
        parts[1].startsWith("{")
            ? ScenarioFile.value(parts[1])
            : Path.of(parts[1]).toAbsolutePath();
    if (files.put(parts[0], file) != null) {
      throw new InputException(UserText.quote(parts[0]) + " is given twice; keep one");
    }
    return files;
  }

  private Parameter<?> option(String name) {
    choice.requireOnAxes(name);
    Parameter<?> key = known.get(name);
    if (key == null) {
      List<String> options = known.keySet().stream().map(any -> "--" + any).toList();
      throw new InputException(Spelling.unknown("option", "--" + name, options, "Known here"));
    }
    return key;
  }

  /** Takes an option's value: none for a switch, and several words for a list of numbers. */
  private static String take(Parameter<?> key, Deque<String> left) {
    if (key.type() == Parameter.Type.FLAG) {
      return "true";
    }
    if (left.isEmpty() || left.element().startsWith("--")) {
      throw new InputException("give it a value: " + key.meaning());
    }
    StringJoiner value = new StringJoiner(",").add(left.remove());
    boolean list = key.type() == Parameter.Type.NUMBERS || key.type() == Parameter.Type.SPEC;
    while (list && !left.isEmpty() && left.element().matches(NUMBER)) {
      value.add(left.remove());
    }
    return value.toString();
  }

  private Object value(Parameter<?> key, String text) {
    if (key.type() == Parameter.Type.TEXT || key.type() == Parameter.Type.CHOICE) {
      return text;
    }
    if (models.handles(key.name()) && !text.startsWith("{")) {
      if (text.matches("(?i).*\\.(ya?ml|json)")) {
        scenarios.add(Path.of(text));
      }
      return text;
    }
    boolean numbers = text.matches(NUMBER + "(\\s*,\\s*" + NUMBER + ")++");
    Object value =
        ScenarioFile.value(
            numbers && key.type() != Parameter.Type.NUMBER ? "[" + text + "]" : text);
    String kind = key.kind().map(Kind::name).orElse("");
    if (!kind.isEmpty() && text.matches("(?i)[^{]*\\.ya?ml")) {
      return fromScenario(Path.of(text), kind);
    }
    return kind.equals(Window.KIND.name()) ? window(value, text) : value;
  }

  /** Takes a rectangle's limits in spatstat's order, or a polygon's file, or a scenario's form. */
  private static Object window(Object value, String text) {
    if (value instanceof List<?> limits) {
      return EstimatorChoice.rectangle(limits);
    }
    return value instanceof String ? Map.of(FILE, Path.of(text).toAbsolutePath()) : value;
  }

  /** Takes a scenario's model or window, or its model's covariance. */
  private Object fromScenario(Path path, String kind) {
    scenarios.add(path);
    return EstimatorChoice.partOf(ScenarioFile.read(path).tree(), kind)
        .orElseThrow(
            () -> new InputException(path + " has no " + kind + "; name a scenario that has"));
  }

  /** Returns a refusal with its key named as the user gave it: as an option, or as DATA. */
  InputException reworded(InputException refusal) {
    String key = refusal.key();
    if (key.isEmpty()) {
      return refusal;
    }
    if (measured != null && !known.containsKey(key.split("\\.", -1)[0])) {
      return measured.located(refusal);
    }
    if (!key.equals(FILE)) {
      String ofReader = FILE + ".";
      return refusal.withKey(
          "--" + (key.startsWith(ofReader) ? key.substring(ofReader.length()) : key));
    }
    return refusal
        .withProblem(refusal.problem().replace(FileProblems.SCENARIO_HINT, ""))
        .withKey(standsAlone(refusal) ? "" : "DATA");
  }

  /** Returns whether the problem is a whole clause, and not the rest of one that its key begins. */
  private static boolean standsAlone(InputException refusal) {
    InputException asClause = new InputException(refusal.problem()).withKey(refusal.key());
    return Objects.equals(asClause.getMessage(), refusal.getMessage());
  }
}
