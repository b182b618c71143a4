package dev.roughcast.formats.array;

import dev.roughcast.formats.binary.NumberType;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How the numbers lie in a decoded chunk.
 *
 * @param shape the chunk's length along each of the array's axes
 * @param axisOrder those axes from the slowest to the fastest
 */
public record ChunkLayout(long[] shape, int[] axisOrder, NumberType type, ByteOrder byteOrder) {
  /** Returns a layout whose last axis is the fastest. */
  public static ChunkLayout inCOrder(long[] shape, NumberType type, ByteOrder byteOrder) {
    return new ChunkLayout(shape, IntStream.range(0, shape.length).toArray(), type, byteOrder);
  }

  double bytes() {
    return Arrays.stream(shape).asDoubleStream().reduce(type.width(), (a, b) -> a * b);
  }

  /** Returns the bytes between neighbours along each of the array's axes. */
  long[] strides() {
    long[] stored =
        Slab.strides(
            Arrays.stream(axisOrder).mapToLong(axis -> shape[axis]).toArray(), type.width());
    long[] strides = new long[shape.length];
    for (int n = 0; n < shape.length; n++) {
      strides[axisOrder[n]] = stored[n];
    }
    return strides;
  }
}
