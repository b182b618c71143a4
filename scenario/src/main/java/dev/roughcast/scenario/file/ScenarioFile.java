package dev.roughcast.scenario.file;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A scenario file with the command line's changes, which knows where each key came from. */
public final class ScenarioFile {
  /** Far more than a scenario needs; a data file that is named by mistake is not read whole. */
  private static final int MAX_BYTES = 1 << 20;

  private final Path file;
  private final Map<String, @Nullable Object> tree;

  /** Where each dotted key was given: a file and line, or an option. */
  private final Map<String, String> origins = new HashMap<>();

  private boolean changed;

  private ScenarioFile(Path file, Map<String, @Nullable Object> tree, Map<String, Integer> lines) {
    this.file = file;
    this.tree = tree;
    lines.forEach((key, line) -> origins.put(key, file + ":" + line));
  }

  /**
   * Reads a file.
   *
   * @throws InputException with the file and the line
   */
  public static ScenarioFile read(Path file) {
    return parse(file, bytes(file, () -> Files.newInputStream(file)));
  }

  /**
   * Reads the process's standard input. Its relative paths start from the working folder.
   *
   * @throws InputException with the line
   */
  public static ScenarioFile readStandardInput() {
    Path name = Path.of("standard input");
    return parse(name, bytes(name, () -> System.in));
  }

  private interface Source {
    InputStream open() throws IOException;
  }

  private static ScenarioFile parse(Path file, byte[] bytes) {
    YamlReader reader = new YamlReader(TextDecoder.decode(bytes));
    Object top;
    try {
      top = reader.read();
    } catch (InputException e) {
      throw located(file + ":" + reader.line(), e);
    }
    if (!(top instanceof Map)) {
      throw new InputException(
          file
              + ":1: "
              + (top == null ? "the file is empty" : "this is no scenario")
              + "; a scenario is a map with the keys model and grid");
    }
    return new ScenarioFile(file, asMap(top), reader.lines());
  }

  private static byte[] bytes(Path file, Source source) {
    String problem;
    try (InputStream in = source.open()) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length <= MAX_BYTES) {
        return bytes;
      }
      problem = "a scenario may have at most 1 MiB; is this a data file?";
    } catch (NoSuchFileException e) {
      problem = "there is no such file; check the path";
    } catch (IOException e) {
      problem =
          Files.isDirectory(file)
              ? "this is a folder; name a scenario file in it"
              : "it cannot be read; check its permissions";
    }
    throw new InputException(file + ": " + problem);
  }

  /** Returns the folder from which relative paths start. */
  public Path folder() {
    return Objects.requireNonNullElse(file.getParent(), Path.of(""));
  }

  /** Returns the maps, lists and scalars. */
  public Map<String, ?> tree() {
    return tree;
  }

  /** Reads one value of YAML, as an option gives it. */
  public static Object value(String text) {
    Object value = new YamlReader(text).read();
    if (value == null) {
      throw new InputException("give it a value");
    }
    return value;
  }

  /** Applies one {@code --set KEY=VALUE}. The value {@code null} removes the key. */
  public void set(String change) {
    String origin = "--set " + change;
    int equals = change.indexOf('=');
    if (equals < 1
        || !change
            .substring(0, equals)
            .matches("[^.]+(\\.[^.]+){0," + (YamlReader.MAX_DEPTH - 1) + "}")) {
      throw new InputException(origin + ": write KEY=VALUE, as in model.kernel.smoothness=0.7");
    }
    try {
      override(
          change.substring(0, equals), new YamlReader(change.substring(equals + 1)).read(), origin);
    } catch (InputException e) {
      throw located(origin, e);
    }
  }

  /** Replaces the value at a dotted path; {@code origin} is what messages will call the place. */
  public void override(String path, @Nullable Object value, String origin) {
    replace(tree, List.of(path.split("\\.", -1)), value);
    origins.keySet().removeIf(key -> key.startsWith(path + "."));
    for (String key = parent(path); !key.isEmpty(); key = parent(key)) {
      origins.putIfAbsent(key, origin);
    }
    origins.put(path, origin);
    changed = true;
  }

  private static @Nullable Object replace(
      @Nullable Object node, List<String> keys, @Nullable Object value) {
    if (keys.isEmpty()) {
      return value;
    }
    String key = keys.get(0);
    List<String> rest = keys.subList(1, keys.size());
    if (node instanceof List<?> items) {
      List<@Nullable Object> list = new ArrayList<>(items);
      if (!key.matches("\\d{1,9}") || Integer.parseInt(key) >= list.size()) {
        throw new InputException("that list's items are numbered 0 to " + (list.size() - 1));
      }
      list.set(Integer.parseInt(key), replace(list.get(Integer.parseInt(key)), rest, value));
      return list;
    }
    Map<String, @Nullable Object> map = node instanceof Map ? asMap(node) : new LinkedHashMap<>();
    if (node instanceof String bareName) {
      map.put("type", bareName);
    }
    map.compute(key, (name, old) -> replace(old, rest, value));
    return node == null && map.isEmpty() ? null : map;
  }

  @SuppressWarnings("unchecked") // the reader makes no other kind of map
  private static Map<String, @Nullable Object> asMap(Object node) {
    return (Map<String, @Nullable Object>) node;
  }

  /** Runs a step, and puts the file and line before any problem that it finds in the scenario. */
  public <T> T locating(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.key().isEmpty() ? e : located(e);
    }
  }

  /** Returns a problem with one of the scenario's keys, with the file and line before it. */
  public InputException located(InputException refusal) {
    String key = refusal.key();
    while (!key.isEmpty() && !origins.containsKey(key)) {
      key = parent(key);
    }
    return located(origins.getOrDefault(key, file + ":1"), refusal);
  }

  private static InputException located(String origin, InputException refusal) {
    return new InputException(origin + ": " + refusal.getMessage()).because(refusal.reason());
  }

  private static String parent(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('.')));
  }

  /** Returns whether this scenario is the run record at a path, with nothing overridden. */
  public boolean isUnchangedRecordAt(Path path) {
    try {
      return !changed && tree.containsKey("release") && Files.isSameFile(file, path);
    } catch (IOException absent) {
      return false;
    }
  }
}
