package dev.roughcast.engine.output;

import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Store;
import dev.roughcast.api.format.StoreFormat;
import dev.roughcast.engine.discovery.Catalogue;
import dev.roughcast.engine.plan.PlannedScenario;
import dev.roughcast.support.json.Json;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * The entry that says which run a store belongs to, so that no other adds to it. It has a line for
 * each key that the values depend on, for the data files, and for each plugin jar. Release 0.1.0
 * wrote only the keys, among which a data file stands as its checksum.
 */
public final class StoreIdentity {
  static final String KEY = ".roughcast";
  private static final Set<String> IGNORED = Set.of("accuracy", "outputs", "version");

  private static final String INPUTS = "inputs";

  /** Starts a line of a jar's digest and its name. */
  private static final String PLUGIN = "plugin ";

  /** A longer value, such as a model, would bury the rest of a message. */
  private static final int LONGEST_QUOTED = 60;

  private final PlannedScenario scenario;
  private final Catalogue catalogue;
  private final Map<Path, Long> checksums = new HashMap<>();

  /** Prepares to mark the stores of one run. */
  public StoreIdentity(PlannedScenario scenario) {
    this.scenario = scenario;
    catalogue = scenario.checked().reader().catalogue();
  }

  /** Returns the seed of the run that began a store. */
  public static Optional<Long> seed(Store store) throws IOException {
    return read(store)
        .map(lines -> lines.get("seed"))
        .filter(seed -> seed.matches("-?\\d{1,18}"))
        .map(Long::valueOf);
  }

  /** Marks a new store, or refuses one that another run began. */
  public void claim(
      String name, Store store, StoreFormat format, String layer, Map<String, Object> runRecord) {
    Map<String, String> own = keys(layer, runRecord);
    OutputFiles.writing(
        name,
        () -> {
          Optional<Map<String, String>> stored = read(store);
          if (stored.isPresent()) {
            checkPlugins(stored.get(), format);
            checkKeys(stored.get(), own);
          } else {
            code(scenario.used(), format)
                .forEach((digest, jar) -> own.put(PLUGIN + digest, UserText.printable(jar)));
            store.put(
                KEY,
                own.entrySet().stream()
                    .map(line -> line.getKey() + ": " + line.getValue() + "\n")
                    .collect(Collectors.joining())
                    .getBytes(StandardCharsets.UTF_8));
          }
          return store;
        });
  }

  private Map<String, String> keys(String layer, Map<String, Object> runRecord) {
    Map<String, String> own = new TreeMap<>(Map.of("layer", layer));
    runRecord.forEach(
        (key, value) -> own.put(key, Json.of(digested(value)).replaceAll("\\s*\n\\s*", "")));
    own.keySet().removeAll(IGNORED);
    own.remove("precision", "\"float64\""); // the default, stated or not
    if (!scenario.system().moved().isEmpty()) { // release 0.1.0 used the same files as they stood
      own.put("reprojection", String.join(", ", scenario.system().moved()));
    }
    List<Path> inputs = scenario.inputs();
    if (!inputs.isEmpty()) { // a plugin can read a file that the record does not show
      own.put(INPUTS, inputs.stream().map(this::checksum).distinct().sorted().toList().toString());
    }
    return own;
  }

  private Map<String, String> code(Collection<Provider<?>> providers, StoreFormat format) {
    Map<String, String> names = new HashMap<>(catalogue.code().of(format.getClass()));
    providers.forEach(provider -> names.putAll(catalogue.code().of(provider.getClass())));
    return names;
  }

  /** Every jar that began the store must be installed, under any name. More may have come since. */
  private void checkPlugins(Map<String, String> stored, StoreFormat format) {
    Map<String, String> installed = code(catalogue.all(), format);
    List<String> changed =
        stored.entrySet().stream()
            .filter(
                line ->
                    line.getKey().startsWith(PLUGIN)
                        && !installed.containsKey(line.getKey().substring(PLUGIN.length())))
            .map(line -> UserText.printable(line.getValue()))
            .sorted()
            .toList();
    if (!changed.isEmpty()) {
      throw new InputException(
          "the plugin "
              + String.join(" and ", changed)
              + " has changed or gone since the store was begun; put the earlier build back, or"
              + " leave --resume out to start again");
    }
  }

  private void checkKeys(Map<String, String> stored, Map<String, String> own) {
    Set<String> keys = new TreeSet<>(stored.keySet());
    keys.addAll(own.keySet());
    keys.removeIf(
        key -> key.startsWith(PLUGIN) || (key.equals(INPUTS) && !stored.containsKey(key)));
    keys.removeIf(key -> Objects.equals(stored.get(key), own.get(key)));
    if (keys.isEmpty()) {
      return;
    }
    checkFiles(stored);
    String key = keys.stream().filter(any -> !any.equals(INPUTS)).findFirst().orElse(INPUTS);
    String was = stored.getOrDefault(key, "left out");
    throw new InputException(
        "it is from another scenario: its "
            + key
            + (was.length() > LONGEST_QUOTED
                ? " differs"
                : " is " + UserText.printable(was) + ", not " + own.getOrDefault(key, "left out"))
            + "; resume with the scenario, the data and the options that began it, or leave"
            + " --resume out to start again");
  }

  /** Names the data files whose checksums are nowhere in the mark of a store that differs. */
  private void checkFiles(Map<String, String> stored) {
    Set<String> numbers =
        stored.values().stream()
            .flatMap(Pattern.compile("\\D+")::splitAsStream)
            .collect(Collectors.toSet());
    List<String> changed =
        scenario.inputs().stream()
            .filter(file -> !numbers.contains(Long.toString(checksum(file))))
            .map(file -> UserText.printable(file.toString()))
            .distinct()
            .toList();
    if (!changed.isEmpty()) {
      throw new InputException(
          "the input "
              + String.join(" and ", changed)
              + " has changed since the store was begun, or is new; put the earlier data back, or"
              + " leave --resume out to start again");
    }
  }

  private static Optional<Map<String, String>> read(Store store) throws IOException {
    return store
        .get(KEY)
        .map(
            bytes ->
                new String(bytes, StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(": ", 2))
                    .filter(parts -> parts.length == 2)
                    .collect(
                        Collectors.toMap(
                            parts -> parts[0], parts -> parts[1], (first, second) -> first)));
  }

  /**
   * A data file counts by its contents, wherever it lies; a number by its value, however it is
   * written.
   */
  private Object digested(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> copy = new TreeMap<>();
      map.forEach((key, member) -> copy.put(key.toString(), digested(member)));
      return copy;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(this::digested).toList();
    }
    if (value instanceof Double number && number == number.intValue()) {
      return number.intValue();
    }
    return value instanceof Path file ? checksum(file) : value;
  }

  private long checksum(Path data) {
    return checksums.computeIfAbsent(
        data.toAbsolutePath(),
        file -> {
          try {
            return crc(file);
          } catch (IOException e) {
            throw new InputException(data + " cannot be read: " + FileProblems.reason(e));
          }
        });
  }

  private static long crc(Path data) throws IOException {
    CheckedOutputStream sum = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32());
    try (Stream<Path> all = Files.walk(data.toRealPath())) {
      for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
        Files.copy(file, sum);
      }
    }
    return sum.getChecksum().getValue();
  }
}
