package dev.roughcast.formats.geotiff;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.binary.StoredNumbers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The tags of the first image of a TIFF or a BigTIFF. A value is read when it is asked for, and
 * only if the file holds it.
 */
final class TiffDirectory {
  /** NumPy's names for TIFF's types, by their numbers; the others are not read. */
  private static final Map<Integer, String> TYPES =
      Map.of(1, "u1", 2, "u1", 3, "u2", 4, "u4", 8, "i2", 9, "i4", 11, "f4", 12, "f8", 16, "u8");

  private record Entry(String type, long count, long position) {}

  private final Path file;
  private final FileChannel channel;
  private final ByteOrder order;
  private final Map<Integer, Entry> entries = new HashMap<>();

  TiffDirectory(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    order =
        FileRange.read(channel, 0, 1, file).get() == 'I'
            ? ByteOrder.LITTLE_ENDIAN
            : ByteOrder.BIG_ENDIAN;
    long version = whole(2, "u2");
    if (version != 42 && version != 43) {
      throw new InputException(file + " is not a TIFF; check that it was fetched whole");
    }
    String address = version == 43 ? "u8" : "u4";
    int slot = StoredNumbers.width(address);
    long first = whole(slot, address);
    long count = whole(first, version == 43 ? "u8" : "u2");
    for (long n = 0; n < count; n++) {
      long at = first + (version == 43 ? 8 : 2) + n * (4 + 2 * slot);
      String type = TYPES.get((int) whole(at + 2, "u2"));
      long values = Math.min(whole(at + 4, address), 1L << 40);
      if (type != null) {
        entries.put(
            (int) whole(at, "u2"),
            new Entry(
                type,
                values,
                values * StoredNumbers.width(type) > slot
                    ? whole(at + 4 + slot, address)
                    : at + 4 + slot));
      }
    }
  }

  ByteBuffer bytes(long position, long count) throws IOException {
    return FileRange.read(channel, position, count, file).order(order);
  }

  private long whole(long position, String type) throws IOException {
    return (long) StoredNumbers.number(bytes(position, StoredNumbers.width(type)), 0, type);
  }

  /** Returns a tag's numbers, or none. */
  double[] numbers(int tag) throws IOException {
    Entry entry = entries.getOrDefault(tag, new Entry("u1", 0, 0));
    ByteBuffer bytes = bytes(entry.position, entry.count * StoredNumbers.width(entry.type));
    return IntStream.range(0, (int) entry.count)
        .mapToDouble(
            n -> StoredNumbers.number(bytes, n * StoredNumbers.width(entry.type), entry.type))
        .toArray();
  }

  int first(int tag, int otherwise) throws IOException {
    return (int) Arrays.stream(numbers(tag)).findFirst().orElse(otherwise);
  }

  String text(int tag) throws IOException {
    Entry entry = entries.getOrDefault(tag, new Entry("u1", 0, 0));
    return StandardCharsets.UTF_8.decode(bytes(entry.position, entry.count)).toString().trim();
  }
}
