package dev.roughcast.formats.shapefile;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.vector.Sidecars;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The records of a .shp, in the order of its index. An edited file may have gaps and records that
 * have moved, which only the .shx shows. Without one, the records follow each other.
 */
final class ShapeRecords implements Closeable {
  private static final int FILE_CODE = 9994;
  private static final int HEADER_BYTES = 100;
  private static final int LENGTH_OFFSET = 24;

  /** Both a record's header and an entry of the index are two numbers of four bytes. */
  private static final int ENTRY_BYTES = 8;

  /** A record is held whole. This is about two million vertices. */
  private static final int MAX_RECORD_BYTES = 1 << 25;

  private final Path named;
  private final Path shapes;
  private final long size;
  private final long end;
  private final @Nullable InputStream index;
  private InputStream in;
  private long position = HEADER_BYTES;
  private long entriesLeft;
  private long bytesRead;

  ShapeRecords(Path named, Path shapes) throws IOException {
    this.named = named;
    this.shapes = shapes;
    size = Files.size(shapes);
    end = statedLength(shapes);
    Path entries = Sidecars.find(shapes, "shx").orElse(null);
    entriesLeft = entries == null ? 0 : (statedLength(entries) - HEADER_BYTES) / ENTRY_BYTES;
    index = entries == null ? null : open(entries, HEADER_BYTES);
    in = open(shapes, HEADER_BYTES);
  }

  private long statedLength(Path part) throws IOException {
    try (InputStream start = Files.newInputStream(part)) {
      ByteBuffer header = bytes(start, HEADER_BYTES);
      long length = words(header.getInt(LENGTH_OFFSET));
      if (header.getInt(0) != FILE_CODE || length > Files.size(part)) {
        throw damaged();
      }
      return length;
    }
  }

  private static InputStream open(Path part, long offset) throws IOException {
    InputStream stream = new BufferedInputStream(Files.newInputStream(part));
    stream.skipNBytes(offset);
    return stream;
  }

  /** Lengths and offsets count words of two bytes. */
  private static long words(int count) {
    return 2 * Integer.toUnsignedLong(count);
  }

  boolean hasNext() {
    return index == null ? position < end : entriesLeft > 0;
  }

  /** Returns the content of the next record. */
  ByteBuffer next() throws IOException {
    if (index != null) {
      entriesLeft--;
      seek(words(bytes(index, ENTRY_BYTES).getInt()));
    }
    long length = words(bytes(in, ENTRY_BYTES).getInt(Integer.BYTES));
    position += ENTRY_BYTES + length;
    bytesRead += ENTRY_BYTES + length;
    // Records do not overlap, so together they are no longer than the file.
    if (position > size || bytesRead > size) {
      throw damaged();
    }
    if (length > MAX_RECORD_BYTES) {
      throw new InputException(
          named + " has a shape of more than 32 MiB; simplify it, as with ogr2ogr -simplify");
    }
    return bytes(in, (int) length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void seek(long offset) throws IOException {
    if (offset < HEADER_BYTES || offset > size) {
      throw damaged();
    }
    if (offset >= position) {
      in.skipNBytes(offset - position);
    } else if (named.equals(shapes)) {
      in.close();
      in = open(shapes, offset);
    } else {
      // Each step back would unpack the archive afresh.
      throw new InputException(
          named
              + " holds a shapefile whose records are out of order; unzip it, and give its .shp"
              + " file");
    }
    position = offset;
  }

  private ByteBuffer bytes(InputStream from, int count) throws IOException {
    byte[] bytes = new byte[count];
    if (from.readNBytes(bytes, 0, count) < count) {
      throw damaged();
    }
    return ByteBuffer.wrap(bytes);
  }

  private InputException damaged() {
    return new InputException(
        named
            + " is not a shapefile, or its .shp or .shx is cut off or damaged; copy or export it"
            + " again");
  }

  @Override
  public void close() throws IOException {
    in.close();
    if (index != null) {
      index.close();
    }
  }
}
