package dev.roughcast.runner.explore;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.scenario.file.ScenarioFile;
import dev.roughcast.scenario.file.YamlWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios that a page can start from, and the data files that they name, which are all that
 * it may read. Paths in them start from the working folder, so that copied code runs there.
 */
public final class Library {
  /** What a run record says of a past run. */
  private static final List<String> HISTORY = List.of("release", "outputs", "accuracy");

  /** The examples that redraw a paper's figures are of less use to a newcomer. */
  private static final Comparator<Path> FIGURES_LAST =
      Comparator.<Path, Boolean>comparing(file -> YamlWriter.stem(file).contains("-figure-"))
          .thenComparing(Path::toString);

  private final Set<String> fileKeys = new HashSet<>(Set.of("path", "mask"));
  private final Set<String> namedFileKeys = new HashSet<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final List<String> formats;
  private final Map<String, Object> contents = new LinkedHashMap<>();

  /**
   * Reads a scenario, and the examples in a folder.
   *
   * @throws InputException if the scenario cannot be read
   */
  public Library(Roughcast roughcast, Optional<Path> given, Optional<Path> examples)
      throws IOException {
    learn(roughcast.scenarioParameters());
    roughcast.providers().forEach(provider -> learn(roughcast.parameters(provider)));
    given.ifPresent(file -> contents.put("given", entry(file, "")));
    List<Map<String, Object>> entries = new ArrayList<>();
    if (examples.isPresent()) {
      try (Stream<Path> listed = Files.list(examples.get())) {
        for (Path file :
            listed
                .filter(own -> own.toString().matches(".*(?<!\\.run)\\.yaml"))
                .sorted(FIGURES_LAST)
                .toList()) {
          entries.add(entry(file, summary(file)));
        }
      }
    }
    contents.put("examples", entries);
    formats = writable(roughcast);
    contents.put("formats", formats);
  }

  /** Returns the first sentence of the comment that a file starts with. */
  private static String summary(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .takeWhile(line -> line.startsWith("# "))
        .map(line -> line.substring(2))
        .collect(Collectors.joining(" "))
        .replaceFirst("(?<=\\.) .*", "");
  }

  private static List<String> writable(Roughcast roughcast) {
    return roughcast.providers().stream()
        .filter(
            provider ->
                provider.kind().equals(Format.KIND)
                    && provider.parameters().stream().noneMatch(Parameter::required))
        .flatMap(
            provider ->
                roughcast.create(Format.KIND, Spec.of(provider.name()), 2).extensions().stream()
                    .limit(1))
        .distinct()
        .sorted()
        .toList();
  }

  private void learn(List<Parameter<?>> parameters) {
    for (Parameter<?> parameter : parameters) {
      if (parameter.type() == Parameter.Type.FILE) {
        fileKeys.add(parameter.name());
      } else if (parameter.type() == Parameter.Type.FILES) {
        namedFileKeys.add(parameter.name());
      }
      learn(parameter.members());
    }
  }

  private Map<String, Object> entry(Path path, String summary) {
    ScenarioFile file = ScenarioFile.read(path);
    Map<String, @Nullable Object> scenario = new LinkedHashMap<>(file.tree());
    scenario.keySet().removeAll(HISTORY);
    return Map.of(
        "name",
        YamlWriter.stem(path),
        "summary",
        summary,
        "scenario",
        requireNonNull(located(scenario, false, false, file.folder())));
  }

  /** Copies a value, and notes each file in it. */
  private @Nullable Object located(
      @Nullable Object value, boolean isFile, boolean hasFiles, Path folder) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach(
          (key, member) ->
              copy.put(
                  key,
                  located(
                      member,
                      hasFiles || fileKeys.contains(key),
                      namedFileKeys.contains(key),
                      folder)));
      return copy;
    }
    if (value instanceof List<?> list) {
      return list.stream()
          .<@Nullable Object>map(item -> located(item, false, false, folder))
          .toList();
    }
    if (isFile && value instanceof String name && name.chars().noneMatch(Character::isISOControl)) {
      Path file = folder.resolve(name).toAbsolutePath();
      Path here = Path.of("").toAbsolutePath();
      Path shown = file.startsWith(here) ? here.relativize(file) : file;
      files.add(shown);
      return shown.toString();
    }
    return value;
  }

  /** Returns the scenarios, and the extensions of the formats that can be written. */
  Map<String, Object> contents() {
    return contents;
  }

  List<String> files() {
    return files.stream().map(Path::toString).toList();
  }

  List<String> formats() {
    return formats;
  }
}
