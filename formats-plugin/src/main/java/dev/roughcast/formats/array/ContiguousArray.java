package dev.roughcast.formats.array;

import dev.roughcast.formats.binary.FileRange;
import dev.roughcast.formats.binary.NumberType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * An uncompressed array at one place in a file.
 *
 * @param begin the offset of its first number
 * @param strides the bytes between neighbours along each axis, which do not grow from one to the
 *     next
 */
public record ContiguousArray(
    Path file, FileChannel channel, long begin, long[] strides, NumberType type, ByteOrder order)
    implements StoredArray {
  /** A larger window makes fewer reads, but takes in more between the numbers that are wanted. */
  private static final int WINDOW_BYTES = 1 << 16;

  @Override
  public double[] read(Slab slab) throws IOException {
    long end = begin + Slab.offset(slab.last(), strides) + type.width();
    FileRange.read(channel, end, 0, file);
    Window window = new Window(this, end);
    double[] values = new double[(int) slab.size()];
    slab.forEach(
        (position, number) ->
            values[number] = window.number(begin + Slab.offset(position, strides)));
    return values;
  }

  /** The part of the file that is in memory, which moves forwards. */
  private static final class Window {
    private final ContiguousArray array;
    private final long end;
    private ByteBuffer bytes = ByteBuffer.allocate(0);
    private long start;

    Window(ContiguousArray array, long end) {
      this.array = array;
      this.end = end;
    }

    double number(long at) throws IOException {
      if (at + array.type.width() > start + bytes.limit()) {
        start = at;
        bytes =
            FileRange.read(array.channel, at, Math.min(WINDOW_BYTES, end - at), array.file)
                .order(array.order);
      }
      return array.type.read(bytes, (int) (at - start));
    }
  }
}
