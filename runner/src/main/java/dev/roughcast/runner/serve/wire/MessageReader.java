package dev.roughcast.runner.serve.wire;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.json.JsonReader;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the messages of docs/protocol.md. */
public final class MessageReader {
  /**
   * Text that is typed by mistake starts with a far larger length, and no request needs as much.
   */
  private static final int LONGEST_JSON = 1 << 29;

  /** The most values that a Java array holds. */
  private static final double MOST_VALUES = 2e9;

  private final DataInputStream in;
  private final ByteBuffer chunk =
      ByteBuffer.allocate(MessageWriter.CHUNK).order(ByteOrder.LITTLE_ENDIAN);

  /**
   * A message, with each array in the place of the reference to it.
   *
   * @param refusal present if its arrays were passed over, since memory cannot hold them
   */
  public record Message(Members members, Optional<InputException> refusal) {}

  /** Reads from a stream. */
  public MessageReader(InputStream stream) {
    in = new DataInputStream(new BufferedInputStream(stream));
  }

  /**
   * Returns the next message, or nothing at the end of the stream.
   *
   * @throws InputException if the bytes are no message, so that no later one can be found
   */
  public Optional<Message> read() throws IOException {
    byte[] prefix = in.readNBytes(Integer.BYTES);
    if (prefix.length < Integer.BYTES) {
      return Optional.empty();
    }
    int length = ByteBuffer.wrap(prefix).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (length < 0 || length > LONGEST_JSON) {
      throw new InputException(
          "a message must start with the length of its JSON, in four bytes; see docs/protocol.md");
    }
    Members header;
    try {
      header =
          Members.of(
              "a message",
              JsonReader.read(new String(in.readNBytes(length), StandardCharsets.UTF_8)));
    } catch (IllegalArgumentException e) {
      throw new InputException("a message is not JSON: " + e.getMessage());
    }
    List<Optional<RawArray>> arrays = new ArrayList<>();
    for (Object described : header.list(MessageWriter.ARRAYS)) {
      arrays.add(array(Members.of(MessageWriter.ARRAYS, described)));
    }
    if (arrays.stream().anyMatch(Optional::isEmpty)) {
      return Optional.of(
          new Message(
              header,
              Optional.of(
                  new InputException(
                          "the data are too large for Java's memory; give fewer, or a larger heap"
                              + " (JAVA_OPTS=-Xmx...)")
                      .because(InputException.Reason.MEMORY))));
    }
    return Optional.of(
        new Message(Members.of("a message", placed(header.all(), arrays)), Optional.empty()));
  }

  private Optional<RawArray> array(Members described) throws IOException {
    String type = described.text("type").orElse("");
    List<?> lengths = described.list("shape");
    if (!type.matches("float(32|64)")
        || !lengths.stream().allMatch(n -> n instanceof Long length && length >= 0)) {
      throw new InputException(
          "each of arrays must have a type, float64 or float32, and a shape of whole numbers");
    }
    boolean single = type.equals("float32");
    int width = single ? Float.BYTES : Double.BYTES;
    double size = lengths.stream().mapToDouble(length -> (Long) length).reduce(1, (a, b) -> a * b);
    Optional<double[]> room = room(size);
    if (room.isEmpty()) {
      in.skipNBytes((long) (size * width));
      return Optional.empty();
    }
    double[] values = room.get();
    for (int done = 0; done < values.length; ) {
      int count = Math.min(values.length - done, MessageWriter.CHUNK / width);
      in.readFully(chunk.array(), 0, count * width);
      for (int i = 0; i < count; i++) {
        values[done + i] = single ? chunk.getFloat(i * width) : chunk.getDouble(i * width);
      }
      done += count;
    }
    return Optional.of(
        new RawArray(
            lengths.stream().map(length -> ((Long) length).intValue()).toList(),
            values,
            single,
            described.flag("reversed")));
  }

  private static Optional<double[]> room(double size) {
    try {
      return size > MOST_VALUES ? Optional.empty() : Optional.of(new double[(int) size]);
    } catch (OutOfMemoryError e) {
      return Optional.empty();
    }
  }

  private static @Nullable Object placed(@Nullable Object value, List<Optional<RawArray>> arrays) {
    if (value instanceof List<?> list) {
      return list.stream().<@Nullable Object>map(item -> placed(item, arrays)).toList();
    }
    if (!(value instanceof Map<?, ?> map)) {
      return value;
    }
    if (map.containsKey(MessageWriter.REFERENCE)) {
      if (!(map.get(MessageWriter.REFERENCE) instanceof Long index)
          || index < 0
          || index >= arrays.size()) {
        throw new InputException(
            "$array must be a position in the message's arrays, counted from 0");
      }
      return arrays.get(index.intValue()).orElseThrow();
    }
    Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
    map.forEach((key, member) -> copy.put(key, placed(member, arrays)));
    return copy;
  }

  /**
   * Reads up to the line with which {@link MessageWriter#begin} marks the start of the messages.
   */
  public void skipToMessages() throws IOException {
    StringBuilder seen = new StringBuilder();
    while (!seen.toString().endsWith(MessageWriter.START)) {
      seen.append((char) in.readUnsignedByte());
    }
  }
}
