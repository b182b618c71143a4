package dev.roughcast.formats.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A box within an array.
 *
 * @param start its first index along each axis
 * @param count its length along each axis, which is at least 1
 */
public record Slab(long[] start, int[] count) {
  /** Takes each position of a slab in turn, in an array that is used again for the next. */
  @FunctionalInterface
  interface Visitor {
    void visit(long[] position, int number) throws IOException;
  }

  /**
   * Returns how far apart neighbours along each axis lie in C order, if one value has this width.
   */
  public static long[] strides(long[] shape, int width) {
    long[] strides = new long[shape.length];
    long stride = width;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride = Math.multiplyExact(stride, shape[axis]);
    }
    return strides;
  }

  /** Returns how far apart neighbours along each axis lie among the values that are read. */
  public long[] strides() {
    return strides(Arrays.stream(count).asLongStream().toArray(), 1);
  }

  /** Returns the number of values, which may be too large for an array. */
  public double size() {
    return Arrays.stream(count).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  static long offset(long[] position, long[] strides) {
    long offset = 0;
    for (int axis = 0; axis < position.length; axis++) {
      offset += position[axis] * strides[axis];
    }
    return offset;
  }

  long[] last() {
    return IntStream.range(0, start.length)
        .mapToLong(axis -> start[axis] + count[axis] - 1)
        .toArray();
  }

  /** Visits the positions in C order. */
  void forEach(Visitor visitor) throws IOException {
    long[] position = start.clone();
    int size = (int) size();
    for (int number = 0; number < size; number++) {
      visitor.visit(position, number);
      for (int axis = start.length - 1;
          axis >= 0 && ++position[axis] == start[axis] + count[axis];
          axis--) {
        position[axis] = start[axis];
      }
    }
  }
}
