package dev.roughcast.engine.run;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Store;
import dev.roughcast.numerics.text.Json;
import dev.roughcast.numerics.text.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * The entry that says which run a store belongs to, so that no other adds to it. It has a line for
 * each key that the values depend on.
 */
public final class Identity {
  static final String KEY = ".roughcast";
  private static final Set<String> IGNORED = Set.of("accuracy", "outputs", "version");

  private Identity() {}

  /** Returns the seed of the run that began a store. */
  public static Optional<Long> seed(Store store) throws IOException {
    return read(store)
        .map(lines -> lines.get("seed"))
        .filter(seed -> seed.matches("-?\\d{1,18}"))
        .map(Long::valueOf);
  }

  /** Marks a new store, or refuses one that another run began. */
  static void claim(Store store, FileContents contents) throws IOException {
    Map<String, String> own = new TreeMap<>(Map.of("layer", contents.layer()));
    contents
        .record()
        .forEach(
            (key, value) -> own.put(key, Json.of(digested(value)).replaceAll("\\s*\n\\s*", "")));
    own.keySet().removeAll(IGNORED);
    own.remove("precision", "\"float64\""); // the default, stated or not
    Optional<Map<String, String>> stored = read(store);
    if (stored.isEmpty()) {
      store.put(
          KEY,
          own.entrySet().stream()
              .map(line -> line.getKey() + ": " + line.getValue() + "\n")
              .collect(Collectors.joining())
              .getBytes(StandardCharsets.UTF_8));
      return;
    }
    for (String key :
        new TreeSet<>(
            Stream.concat(own.keySet().stream(), stored.get().keySet().stream()).toList())) {
      String was = stored.get().getOrDefault(key, "left out");
      String now = own.getOrDefault(key, "left out");
      if (!was.equals(now)) {
        throw new InputException(
            "it is from another scenario: its "
                + key
                + (was.length() > 60 ? " differs" : " is " + Words.printable(was) + ", not " + now)
                + "; resume with the scenario, the data and the options that began it, or leave"
                + " --resume out to start again");
      }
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
  private static Object digested(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> copy = new TreeMap<>();
      map.forEach((key, member) -> copy.put(key.toString(), digested(member)));
      return copy;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Identity::digested).toList();
    }
    if (value instanceof Double number && number == number.intValue()) {
      return number.intValue();
    }
    return value instanceof Path file ? OutputFiles.writing(file, () -> checksum(file)) : value;
  }

  private static long checksum(Path data) throws IOException {
    CheckedOutputStream sum = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32());
    try (Stream<Path> all = Files.walk(data.toRealPath())) {
      for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
        Files.copy(file, sum);
      }
    }
    return sum.getChecksum().getValue();
  }
}
