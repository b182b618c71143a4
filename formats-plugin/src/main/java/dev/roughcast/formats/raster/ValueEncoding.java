package dev.roughcast.formats.raster;

import dev.roughcast.api.format.Contents;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Turns values into a fixed number of bytes each. */
public interface ValueEncoding {
  /** Returns the bytes of one value. */
  int width();

  /** Appends some values, the last of which may end a row of the grid. */
  void put(ByteBuffer buffer, double[] values, int from, int count, boolean endsRow);

  /** Returns IEEE numbers of the precision that the contents have. */
  static ValueEncoding of(Contents contents, ByteOrder order) {
    return new Ieee(contents.float32() ? 4 : 8, order);
  }

  /** Float32 or float64. */
  record Ieee(int width, ByteOrder order) implements ValueEncoding {
    @Override
    public void put(ByteBuffer buffer, double[] values, int from, int count, boolean endsRow) {
      buffer.order(order);
      if (width == 8) {
        buffer.asDoubleBuffer().put(values, from, count);
        buffer.position(buffer.position() + 8 * count);
      }
      for (int i = from; width == 4 && i < from + count; i++) {
        buffer.putFloat((float) values[i]);
      }
    }
  }
}
