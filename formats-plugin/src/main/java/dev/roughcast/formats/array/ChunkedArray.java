package dev.roughcast.formats.array;

import dev.roughcast.api.Context;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.binary.NumberType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * An array in chunks of one shape. Only those that a slab touches are decoded, one at a time.
 *
 * @param fill the value of a cell whose chunk is not stored
 */
public record ChunkedArray(
    Path file, ChunkLayout layout, Chunks chunks, double fill, Context context)
    implements StoredArray {
  /** A decoded chunk is one Java array, and a stored one may be somewhat longer. */
  private static final double LARGEST_CHUNK = 1e9;

  /**
   * Even a chunk that is not stored takes time to look for, so a small file could ask for hours.
   */
  private static final double MOST_CHUNKS = 4e6;

  /** A chunk may be in memory as it is stored, decompressed and unshuffled, all at once. */
  private static final int COPIES = 3;

  /** The stored chunks of an array. */
  @FunctionalInterface
  public interface Chunks {
    /** Returns the chunk with these indices, decoded to this length, if it is stored. */
    Optional<byte[]> decode(long[] index, int length) throws IOException;
  }

  /**
   * Reads a chunk as it is stored, unless it is far longer than any codec makes that many bytes.
   */
  public static byte[] stored(FileChannel channel, long position, long count, int length, Path file)
      throws IOException {
    int headers = 1 << 10;
    if (count > length + length / 2L + headers) {
      throw new IllegalArgumentException("a chunk is longer than its array states");
    }
    return FileRange.read(channel, position, count, file).array();
  }

  @Override
  public double[] read(Slab slab) throws IOException {
    Slab touched = touched(slab);
    checkLimits(touched, slab);
    double[] values = new double[(int) slab.size()];
    Arrays.fill(values, fill);
    int length = (int) layout.bytes();
    touched.forEach(
        (index, number) -> {
          Optional<byte[]> chunk = chunks.decode(index, length);
          if (chunk.isPresent()) {
            copy(ByteBuffer.wrap(chunk.get()).order(layout.byteOrder()), index, slab, values);
          }
        });
    return values;
  }

  /** Returns the indices of the chunks that a slab touches. */
  private Slab touched(Slab slab) {
    long[] sides = layout.shape();
    if (sides.length != slab.start().length || Arrays.stream(sides).anyMatch(side -> side < 1)) {
      throw new IllegalArgumentException("the chunks' shape does not fit their array");
    }
    long[] last = slab.last();
    long[] first = new long[sides.length];
    int[] count = new int[sides.length];
    Arrays.setAll(first, axis -> slab.start()[axis] / sides[axis]);
    Arrays.setAll(count, axis -> (int) (last[axis] / sides[axis] - first[axis] + 1));
    return new Slab(first, count);
  }

  private void checkLimits(Slab touched, Slab slab) {
    if (layout.bytes() > LARGEST_CHUNK || touched.size() > MOST_CHUNKS) {
      throw new InputException(
          file
              + " has chunks of the shape "
              + Arrays.toString(layout.shape())
              + "; a chunk may hold at most 1 GB, and a raster may lie in at most 4 million of"
              + " them; write it again with chunks of a few MB");
    }
    context.requireMemory(
        COPIES * layout.bytes() + Double.BYTES * slab.size(), "a chunk of " + file);
  }

  private void copy(ByteBuffer chunk, long[] index, Slab slab, double[] values) throws IOException {
    long[] sides = layout.shape();
    long[] last = slab.last();
    long[] corner = new long[sides.length];
    long[] start = new long[sides.length];
    int[] count = new int[sides.length];
    for (int axis = 0; axis < sides.length; axis++) {
      corner[axis] = index[axis] * sides[axis];
      start[axis] = Math.max(corner[axis], slab.start()[axis]);
      count[axis] = (int) (Math.min(corner[axis] + sides[axis], last[axis] + 1) - start[axis]);
    }
    long[] from = layout.strides();
    long[] to = slab.strides();
    long chunkStart = Slab.offset(corner, from);
    long slabStart = Slab.offset(slab.start(), to);
    NumberType type = layout.type();
    new Slab(start, count)
        .forEach(
            (position, number) ->
                values[(int) (Slab.offset(position, to) - slabStart)] =
                    type.read(chunk, (int) (Slab.offset(position, from) - chunkStart)));
  }
}
