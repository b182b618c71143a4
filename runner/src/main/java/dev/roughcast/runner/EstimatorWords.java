package dev.roughcast.runner;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.format.Format;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.scenario.file.ScenarioFile;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Turns {@code NAME DATA --key value...} into an estimator's keys, by what its provider declares.
 */
final class EstimatorWords {
  private static final String FILE = "file";
  private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

  private final Map<String, Parameter<?>> known = new LinkedHashMap<>();
  private final Set<String> readerKeys = new HashSet<>();
  private final List<Path> scenarios = new ArrayList<>();
  private final Provider<?> provider;

  EstimatorWords(Roughcast roughcast, Kind<Estimator> kind, String name) {
    List<Provider<?>> all =
        roughcast.providers().stream().filter(any -> any.kind().equals(kind)).toList();
    provider =
        all.stream()
            .filter(any -> any.name().equals(name))
            .findAny()
            .orElseThrow(
                () ->
                    new InputException(
                        Spelling.unknown(
                            kind.name(),
                            name,
                            all.stream().map(Provider::name).toList(),
                            "Installed")));
    provider.parameters().stream()
        .filter(key -> !key.name().equals(FILE))
        .forEach(key -> known.put(key.name(), key));
    Stream.concat(
            Stream.of(Parameter.text("format", "the format, if the extension does not tell")),
            roughcast.providers().stream()
                .filter(any -> any.kind().equals(Format.KIND))
                .flatMap(format -> format.parameters().stream()))
        .filter(key -> known.putIfAbsent(key.name(), key) == null)
        .forEach(key -> readerKeys.add(key.name()));
  }

  Provider<?> provider() {
    return provider;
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

  Spec read(List<String> words) {
    Deque<String> left = new ArrayDeque<>(words);
    Map<String, Object> file = new LinkedHashMap<>();
    Spec spec = Spec.of(provider.name());
    List<String> data = new ArrayList<>();
    while (!left.isEmpty()) {
      String word = left.remove();
      if (!word.startsWith("--")) {
        data.add(word);
        continue;
      }
      String[] parts = word.substring(2).split("=", 2);
      Parameter<?> key = known.get(parts[0]);
      if (key == null) {
        throw new InputException(
            Spelling.unknown(
                "option",
                "--" + parts[0],
                known.keySet().stream().map(name -> "--" + name).toList(),
                "Known here"));
      }
      if (spec.values().containsKey(key.name()) || file.containsKey(key.name())) {
        throw new InputException(word + " is given twice; keep one");
      }
      Object value =
          InputException.within(
              key.name(), () -> value(key, parts.length > 1 ? parts[1] : take(key, left)));
      if (readerKeys.contains(key.name())) {
        file.put(key.name(), value);
      } else {
        spec = spec.with(key.name(), value);
      }
    }
    if (data.size() != 1) {
      throw new InputException(
          "name one data file; got "
              + (data.isEmpty() ? "none" : UserText.printable(String.join(", ", data))));
    }
    file.put("path", scenarios.isEmpty() ? data.get(0) : Path.of(data.get(0)).toAbsolutePath());
    return spec.with(FILE, file);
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
    boolean numbers = text.matches(NUMBER + "(\\s*,\\s*" + NUMBER + ")++");
    Object value =
        ScenarioFile.value(
            numbers && key.type() != Parameter.Type.NUMBER ? "[" + text + "]" : text);
    String kind = key.kind().map(Kind::name).orElse("");
    if (!kind.isEmpty() && text.matches("(?i)[^{]*\\.ya?ml")) {
      return fromScenario(Path.of(text), kind);
    }
    if (kind.equals("window") && value instanceof List<?> limits) {
      if (limits.size() != 4) {
        throw new InputException(
            "write XMIN,XMAX,YMIN,YMAX, a polygon's file, or a window as a scenario has it");
      }
      return Map.of(
          "min",
          List.of(limits.get(0), limits.get(2)),
          "max",
          List.of(limits.get(1), limits.get(3)));
    }
    return kind.equals("window") && value instanceof String
        ? Map.of(FILE, Path.of(text).toAbsolutePath())
        : value;
  }

  /** Takes a scenario's model or window, or its model's covariance. */
  private Object fromScenario(Path path, String kind) {
    scenarios.add(path);
    Map<String, ?> tree = ScenarioFile.read(path).tree();
    Object value =
        tree.containsKey(kind)
            ? tree.get(kind)
            : tree.get("model") instanceof Map<?, ?> model ? model.get(kind) : null;
    if (value == null) {
      throw new InputException(path + " has no " + kind + "; name a scenario that has");
    }
    return value;
  }

  /** Returns a problem as the command line should word it. */
  InputException reworded(InputException problem) {
    String message = String.valueOf(problem.getMessage());
    if (problem.key().equals(FILE)) {
      return new InputException(
          message
              .replaceFirst("^file: ", "")
              .replaceFirst("^file ", "DATA ")
              .replace("; paths start from the scenario's folder", ""));
    }
    return new InputException(
        problem.key().isEmpty() ? message : "--" + message.replaceFirst("^file\\.", ""));
  }
}
