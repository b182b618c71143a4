package dev.roughcast.formats.npy;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.NumberType;
import dev.roughcast.formats.npy.NpyHeader.Field;
import dev.roughcast.support.text.NumberText;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * An array in a .npy file or in an archive, which is read from its start each time.
 *
 * @param name its name in the archive
 * @param source what messages call it
 * @param mostBytes the most that its bytes, with the header, can come to
 */
record NpyArray(String name, String source, NpyHeader header, double mostBytes, Opener opener) {
  /** The bytes that are decoded at a time. */
  private static final int CHUNK_BYTES = 1 << 16;

  /** Opens the bytes of an array. */
  @FunctionalInterface
  interface Opener {
    InputStream open() throws IOException;
  }

  /** Takes one field of an element. */
  @FunctionalInterface
  interface Visitor {
    void number(int element, int field, double value);
  }

  static NpyArray of(String name, String source, double mostBytes, Opener opener)
      throws IOException {
    try (InputStream in = opener.open()) {
      return new NpyArray(name, source, NpyHeader.read(in, source), mostBytes, opener);
    }
  }

  /** Refuses an array that holds no numbers, or fewer than its header promises. */
  void check() {
    if (!header.numeric() && !header.structured()) {
      throw new InputException(
          source
              + " holds something other than real numbers, such as text or Python's objects; save"
              + " array.astype(float)");
    }
    double bytes = header.size() * header.elementBytes();
    if (bytes == 0) {
      throw new InputException(source + " holds no values; write it again");
    }
    if (bytes > mostBytes - (double) header.start()) {
      throw new InputException(
          source
              + " is cut off: its header promises "
              + NumberText.bytes(bytes)
              + "; write it again");
    }
  }

  /** Visits some fields of this many elements, which lie a stride apart from the first one on. */
  void read(List<Field> fields, long first, long stride, int count, Visitor visitor)
      throws IOException {
    int width = header.elementBytes();
    int chunk = (int) Math.max(1, CHUNK_BYTES / (stride * width));
    try (InputStream in = opener.open()) {
      in.skipNBytes(header.start() + first * width);
      for (int from = 0; from < count; from += chunk) {
        in.skipNBytes(from == 0 ? 0 : (stride - 1) * width);
        int elements = Math.min(chunk, count - from);
        byte[] bytes = new byte[(int) ((elements - 1) * stride + 1) * width];
        if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
          throw new EOFException();
        }
        for (int index = 0; index < fields.size(); index++) {
          Field field = fields.get(index);
          ByteBuffer buffer = ByteBuffer.wrap(bytes).order(field.order());
          NumberType type = NumberType.ofNumpy(field.type()).orElseThrow();
          for (int n = 0; n < elements; n++) {
            visitor.number(
                from + n, index, type.read(buffer, (int) (n * stride) * width + field.offset()));
          }
        }
      }
    } catch (EOFException e) {
      throw new InputException(source + " is cut off; fetch or write it again");
    }
  }
}
