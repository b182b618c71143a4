package dev.roughcast.formats.raster;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.format.TileWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Writes each value at its own place in a file, so tiles may come in any order. The headers are
 * written last.
 */
public final class RandomAccessWriter implements TileWriter {
  private static final int BUFFER_BYTES = 1 << 18;

  /** Writes all of a file that is not its values. */
  @FunctionalInterface
  public interface Headers {
    /** Writes them through {@link RandomAccessWriter#put}. */
    void write(RandomAccessWriter file) throws IOException;
  }

  private final FileChannel channel;
  private final int columns;
  private final ValueEncoding encoding;
  private final ValueOffsets positions;
  private final Headers headers;
  private final Queue<ByteBuffer> spare = new ConcurrentLinkedQueue<>();

  /** Opens a file, or refuses one that the disk has no room for. */
  public RandomAccessWriter(
      Path file,
      Grid grid,
      Contents contents,
      ValueEncoding encoding,
      ValueOffsets positions,
      Headers headers)
      throws IOException {
    contents.requireSpace(positions.length());
    channel = FileChannel.open(file, StandardOpenOption.WRITE);
    columns = grid.points(0);
    this.encoding = encoding;
    this.positions = positions;
    this.headers = headers;
  }

  /** Writes a buffer's remaining bytes at a place. */
  public void put(long position, ByteBuffer bytes) throws IOException {
    for (long at = position; bytes.hasRemaining(); ) {
      at += channel.write(bytes, at);
    }
  }

  @Override
  public void write(long sample, Tile tile, double[] values) throws IOException {
    ByteBuffer buffer =
        Objects.requireNonNullElseGet(spare.poll(), () -> ByteBuffer.allocateDirect(BUFFER_BYTES));
    int[] start = tile.start();
    int[] count = tile.count();
    long first = 0; // where the buffer's bytes belong
    int length;
    for (int i = 0; i < count[0]; i += length) {
      length =
          Math.min(
              Math.min(count[0] - i, BUFFER_BYTES / encoding.width()),
              positions.run() - (start[0] + i) % positions.run());
      for (int row = 0; row < count[1] * count[2]; row++) {
        int j = positions.northFirst() ? count[1] - 1 - row % count[1] : row % count[1];
        int k = row / count[1];
        long at = positions.offset().of(sample, start[0] + i, start[1] + j, start[2] + k);
        if (at != first + buffer.position() || buffer.remaining() < length * encoding.width()) {
          put(first, buffer.flip());
          buffer.clear();
          first = at;
        }
        encoding.put(
            buffer,
            values,
            (k * count[1] + j) * count[0] + i,
            length,
            start[0] + i + length == columns);
      }
    }
    put(first, buffer.flip());
    spare.add(buffer.clear());
  }

  @Override
  public void finish() throws IOException {
    headers.write(this);
    if ((double) channel.size() < positions.length()) {
      put((long) positions.length() - 1, ByteBuffer.allocate(1));
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
