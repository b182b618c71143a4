package dev.roughcast.formats.geotiff;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.binary.NumberType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The tags of one image of a TIFF or a BigTIFF. A value is read when it is asked for, and only if
 * the file holds it.
 */
final class TiffDirectory {
  /** TIFF's types, by their numbers; the others are not read. */
  private static final Map<Integer, NumberType> TYPES =
      Map.of(
          1,
          NumberType.UINT8,
          2,
          NumberType.UINT8,
          3,
          NumberType.UINT16,
          4,
          NumberType.UINT32,
          8,
          NumberType.INT16,
          9,
          NumberType.INT32,
          11,
          NumberType.FLOAT32,
          12,
          NumberType.FLOAT64,
          16,
          NumberType.UINT64);

  private static final int CLASSIC = 42;
  private static final int BIG = 43;

  /** A mask comes among an image's overviews, of which there are a few dozen at most. */
  private static final int MOST_IMAGES = 256;

  /** No file holds this many values, and their bytes can still be counted in a long. */
  private static final long MOST_VALUES = 1L << 40;

  // The bits of the tag SUBFILE_TYPE.
  private static final int OVERVIEW = 1;
  private static final int MASK = 4;

  private record Entry(NumberType type, long count, long position) {}

  private static final Entry ABSENT = new Entry(NumberType.UINT8, 0, 0);

  private final Path file;
  private final FileChannel channel;
  private final ByteOrder order;
  private final Map<Integer, Entry> entries = new HashMap<>();
  private final long next;

  private TiffDirectory(Path file, FileChannel channel, ByteOrder order, boolean big, long position)
      throws IOException {
    this.file = file;
    this.channel = channel;
    this.order = order;
    NumberType address = big ? NumberType.UINT64 : NumberType.UINT32;
    NumberType counter = big ? NumberType.UINT64 : NumberType.UINT16;
    int slot = address.width();
    int entryBytes = 4 + 2 * slot;
    long count = Math.min(MOST_VALUES, whole(bytes(position, counter.width()), 0, counter));
    long start = position + counter.width();
    ByteBuffer table = bytes(start, count * entryBytes + slot);
    for (int at = 0; at < count * entryBytes; at += entryBytes) {
      NumberType type = TYPES.get((int) whole(table, at + 2, NumberType.UINT16));
      long values = Math.min(whole(table, at + 4, address), MOST_VALUES);
      if (type != null) {
        boolean inline = values * type.width() <= slot;
        long place = inline ? start + at + 4 + slot : whole(table, at + 4 + slot, address);
        entries.put((int) whole(table, at, NumberType.UINT16), new Entry(type, values, place));
      }
    }
    next = whole(table, table.limit() - slot, address);
  }

  /** Returns a file's images, with their overviews and masks, in the order of the file. */
  static List<TiffDirectory> all(Path file, FileChannel channel) throws IOException {
    ByteBuffer header = FileRange.read(channel, 0, 16, file);
    ByteOrder order = header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int version = header.order(order).getShort(2);
    boolean big = version == BIG;
    long position = big ? whole(header, 8, NumberType.UINT64) : whole(header, 4, NumberType.UINT32);
    if ((version != CLASSIC && !big) || position == 0) {
      throw new InputException(file + " is not a TIFF; check that it was fetched whole");
    }
    List<TiffDirectory> images = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    while (position != 0 && images.size() < MOST_IMAGES && seen.add(position)) {
      TiffDirectory image = new TiffDirectory(file, channel, order, big, position);
      images.add(image);
      position = image.next;
    }
    return images;
  }

  private static long whole(ByteBuffer bytes, int at, NumberType type) {
    return (long) type.read(bytes, at);
  }

  Path file() {
    return file;
  }

  long fileSize() throws IOException {
    return channel.size();
  }

  ByteBuffer bytes(long position, long count) throws IOException {
    return FileRange.read(channel, position, count, file).order(order);
  }

  boolean has(int tag) {
    return entries.containsKey(tag);
  }

  /** Returns a tag's numbers, or none. */
  double[] numbers(int tag) throws IOException {
    Entry entry = entries.getOrDefault(tag, ABSENT);
    int width = entry.type.width();
    ByteBuffer bytes = bytes(entry.position, entry.count * width);
    return IntStream.range(0, (int) entry.count)
        .mapToDouble(n -> entry.type.read(bytes, n * width))
        .toArray();
  }

  int first(int tag, int otherwise) throws IOException {
    return (int) Arrays.stream(numbers(tag)).findFirst().orElse(otherwise);
  }

  String text(int tag) throws IOException {
    Entry entry = entries.getOrDefault(tag, ABSENT);
    return StandardCharsets.UTF_8.decode(bytes(entry.position, entry.count)).toString().trim();
  }

  int bands() throws IOException {
    return first(TiffTags.SAMPLES_PER_PIXEL, 1);
  }

  /** Returns whether this is an image in its own right, and no overview or mask. */
  boolean isPage() throws IOException {
    return (first(TiffTags.SUBFILE_TYPE, 0) & (OVERVIEW | MASK)) == 0;
  }

  /** Returns whether this is the mask of an image, and not of an overview. */
  boolean isMask() throws IOException {
    return (first(TiffTags.SUBFILE_TYPE, 0) & (OVERVIEW | MASK)) == MASK;
  }
}
