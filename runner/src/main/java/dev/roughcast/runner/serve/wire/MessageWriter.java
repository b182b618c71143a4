package dev.roughcast.runner.serve.wire;

import dev.roughcast.support.json.Json;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the messages of docs/protocol.md, each whole, from any thread. */
public final class MessageWriter {
  static final String START = "roughcast messages follow\n";
  static final String ARRAYS = "arrays";
  static final String REFERENCE = "$array";

  /**
   * Numbers are converted this many bytes at a time: what a pipe usually holds, and the cache too.
   */
  static final int CHUNK = 1 << 16;

  private final OutputStream out;
  private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);

  /** Writes to a stream. */
  public MessageWriter(OutputStream stream) {
    out = new BufferedOutputStream(stream, CHUNK);
  }

  /**
   * Marks the start of the messages, since Java or an agent of the user's may have printed
   * something.
   */
  public synchronized void begin() throws IOException {
    out.write(START.getBytes(StandardCharsets.US_ASCII));
  }

  /** Writes maps, lists, scalars and {@link RawArray}s. */
  public synchronized void write(Map<String, ?> message) throws IOException {
    List<RawArray> arrays = new ArrayList<>();
    Map<String, @Nullable Object> header = new LinkedHashMap<>();
    message.forEach((key, member) -> header.put(key, referring(member, arrays)));
    if (!arrays.isEmpty()) {
      header.put(
          ARRAYS,
          arrays.stream()
              .map(
                  array ->
                      Map.of(
                          "type",
                          array.single() ? "float32" : "float64",
                          "shape",
                          array.shape(),
                          "reversed",
                          array.reversed()))
              .toList());
    }
    byte[] json = Json.of(header).getBytes(StandardCharsets.UTF_8);
    out.write(chunk.putInt(0, json.length).array(), 0, Integer.BYTES);
    out.write(json);
    for (RawArray array : arrays) {
      write(array);
    }
    out.flush();
  }

  private void write(RawArray array) throws IOException {
    int width = array.single() ? Float.BYTES : Double.BYTES;
    int size = array.size();
    for (int done = 0; done < size; ) {
      int count = Math.min(size - done, CHUNK / width);
      if (array.single()) {
        for (int i = 0; i < count; i++) {
          chunk.putFloat(i * width, (float) array.values()[done + i]);
        }
      } else {
        chunk.asDoubleBuffer().put(array.values(), done, count);
      }
      out.write(chunk.array(), 0, count * width);
      done += count;
    }
  }

  private static @Nullable Object referring(@Nullable Object value, List<RawArray> arrays) {
    if (value instanceof RawArray array) {
      arrays.add(array);
      return Map.of(REFERENCE, arrays.size() - 1);
    }
    if (value instanceof Sendable sendable) {
      return referring(sendable.sent(), arrays);
    }
    if (value instanceof Collection<?> list) {
      return list.stream().<@Nullable Object>map(item -> referring(item, arrays)).toList();
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, member) -> copy.put(key, referring(member, arrays)));
      return copy;
    }
    return value;
  }
}
