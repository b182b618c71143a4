package dev.roughcast.runner.serve;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.runner.serve.wire.Sendable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What tells one scenario from another, with the data that it holds and the size and time of the
 * files that it names.
 *
 * @param namesFiles whether it may stand for other data next time, since a file can change
 *     unnoticed within one tick of the clock
 * @param dataBytes the size of its arrays
 */
record ScenarioDigest(String text, boolean namesFiles, long dataBytes) {
  static ScenarioDigest of(Map<String, Object> scenario) {
    Reading reading = new Reading();
    reading.add(scenario);
    return new ScenarioDigest(
        reading.hasher.hash().toString(), reading.namesFiles, reading.dataBytes);
  }

  private static final class Reading {
    private final Hasher hasher = Hashing.murmur3_128().newHasher();
    private boolean namesFiles;
    private long dataBytes;
    private boolean inData;

    void add(@Nullable Object value) {
      if (value instanceof Map<?, ?> map) {
        hasher.putChar('{').putInt(map.size());
        // The order of keys may differ from one process to the next, and that of columns matters.
        Map<Object, @Nullable Object> ordered =
            inData ? new LinkedHashMap<>() : new TreeMap<>(Comparator.comparing(Object::toString));
        ordered.putAll(map);
        ordered.forEach(
            (key, member) -> {
              add(key);
              add(member);
            });
      } else if (value instanceof List<?> list) {
        hasher.putChar('[').putInt(list.size());
        list.forEach(this::add);
      } else if (value instanceof Sendable data) {
        inData = true;
        add(data.sent());
        inData = false;
      } else if (value instanceof RawArray array) {
        add(array.shape());
        hasher.putBoolean(array.single()).putBoolean(array.reversed());
        Arrays.stream(array.values()).forEach(hasher::putDouble);
        dataBytes += (long) Double.BYTES * array.size();
      } else if (value instanceof Path file) {
        namesFiles = true;
        add(file.toString());
        hasher.putLong(file.toFile().length()).putLong(file.toFile().lastModified());
      } else {
        String text = String.valueOf(value);
        hasher.putBoolean(value instanceof String).putInt(text.length()).putUnencodedChars(text);
      }
    }
  }
}
