package dev.roughcast.runner.serve.preview;

import dev.roughcast.api.Kind;
import dev.roughcast.api.Parameter;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.serve.keys.ClientWording;
import dev.roughcast.scenario.file.YamlWriter;
import dev.roughcast.support.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a scenario as a file, and as a call of the Python and of the R package. */
public record ScenarioCode(Roughcast roughcast) {
  /** A call that is longer than this has a line for each argument. */
  private static final int WIDTH = 64;

  private static final Set<String> PYTHON_WORDS =
      Set.of(
          ("and as assert async await break class continue def del elif else except finally for"
               + " from global if import in is lambda nonlocal not or pass raise return try while"
               + " with yield")
              .split(" "));

  private static final Set<String> R_WORDS =
      Set.of("break", "else", "for", "function", "if", "in", "next", "repeat", "while");

  /** The kinds that have an object of their own in the R package. */
  private static final Set<String> R_KINDS =
      Set.of(
          "covariance",
          "cross-covariance",
          "distribution",
          "kernel",
          "model",
          "noise",
          "scheme",
          "volatility",
          "window");

  /** Returns the three texts, by language. */
  public Map<String, String> of(Map<String, Object> scenario) {
    return Map.of(
        "yaml", YamlWriter.scenario(scenario, Path.of("scenario.yaml")),
        "python",
            "import roughcast as rc\n\nsamples = "
                + new Writer(true).call("rc.simulate", scenario, roughcast.scenarioParameters())
                + "\n",
        "r",
            "library(roughcast)\n\nsamples <- "
                + new Writer(false).call("rc_simulate", scenario, roughcast.scenarioParameters())
                + "\n");
  }

  private final class Writer {
    private final boolean python;

    Writer(boolean python) {
      this.python = python;
    }

    String call(String function, Map<?, ?> keys, List<Parameter<?>> declared) {
      List<String> arguments = new ArrayList<>();
      keys.forEach(
          (key, value) ->
              arguments.add(
                  name(key.toString())
                      + (python ? "=" : " = ")
                      + declared.stream()
                          .filter(own -> own.name().equals(key))
                          .findAny()
                          .map(own -> declared(own, value))
                          .orElseGet(() -> plain(value))));
      return enclosed(function + "(", arguments, ")");
    }

    private String name(String key) {
      if ((python ? PYTHON_WORDS : R_WORDS).contains(key)) {
        return python ? key + "_" : "`" + key + "`";
      }
      return ClientWording.argument(key);
    }

    private String declared(Parameter<?> parameter, Object value) {
      if (value instanceof List<?> list
          && (parameter.kind().isPresent() || !parameter.members().isEmpty())) {
        return enclosed(
            python ? "[" : "list(",
            list.stream().map(item -> declared(parameter, item)).toList(),
            python ? "]" : ")");
      }
      if (value instanceof Map<?, ?> map && !parameter.members().isEmpty()) {
        return call(python ? "dict" : "list", map, parameter.members());
      }
      return parameter.kind().flatMap(kind -> component(kind, value)).orElseGet(() -> plain(value));
    }

    private Optional<String> component(Kind<?> kind, Object value) {
      Map<Object, Object> keys =
          new LinkedHashMap<>(value instanceof Map<?, ?> map ? map : Map.of("type", value));
      Object type = keys.remove("type");
      String space = ClientWording.argument(kind.name());
      String inR =
          R_KINDS.contains(kind.name()) ? "rc_" + space : "rc_kind(" + plain(kind.name()) + ")";
      return roughcast.providers().stream()
          .filter(provider -> provider.kind().equals(kind) && provider.name().equals(type))
          .findAny()
          .map(
              provider ->
                  call(
                      (python ? "rc." + space + "." : inR + "$") + name(provider.name()),
                      keys,
                      roughcast.parameters(provider)));
    }

    private String plain(@Nullable Object value) {
      if (value instanceof Map<?, ?> map) {
        return enclosed(
            python ? "{" : "list(",
            map.entrySet().stream()
                .map(own -> plain(own.getKey()) + (python ? ": " : " = ") + plain(own.getValue()))
                .toList(),
            python ? "}" : ")");
      }
      if (value instanceof List<?> list) {
        boolean vector =
            !list.isEmpty()
                && (list.stream().allMatch(Number.class::isInstance)
                    || list.stream().allMatch(String.class::isInstance));
        return enclosed(
            python ? "[" : vector ? "c(" : "list(",
            list.stream().map(this::plain).toList(),
            python ? "]" : ")");
      }
      if (value instanceof Boolean flag) {
        String word = flag ? "True" : "False";
        return python ? word : word.toUpperCase(Locale.ROOT);
      }
      // Both languages read a JSON number or text as it is.
      return Json.of(Objects.requireNonNullElse(value, "")).strip();
    }

    private static String enclosed(String open, List<String> items, String close) {
      String line = open + String.join(", ", items) + close;
      return line.length() <= WIDTH && !line.contains("\n")
          ? line
          : open + "\n" + String.join(",\n", items).indent(2) + close;
    }
  }
}
