package dev.roughcast.runner.serve.wire;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers that travel as bytes. The last axis changes fastest.
 *
 * @param values at least as many as the shape holds; any further ones are ignored
 * @param single whether they travel as float32, and not as float64
 * @param reversed whether the client lists the axes the other way round, as R, Julia and MATLAB do
 */
public record RawArray(List<Integer> shape, double[] values, boolean single, boolean reversed) {
  /** Makes an array whose axes are listed in the order of its shape. */
  public RawArray(List<Integer> shape, double[] values, boolean single) {
    this(shape, values, single, false);
  }

  /** Returns all of some numbers as one axis. */
  public static RawArray of(double[] values) {
    return new RawArray(List.of(values.length), values, false);
  }

  /** Returns the number of values. */
  public int size() {
    return shape.stream().reduce(1, Math::multiplyExact);
  }

  /**
   * Returns the numbers in nested lists as the client sees them, so that a matrix is a list of its
   * rows.
   */
  public Object nested() {
    return nested(0, 0);
  }

  private Object nested(int depth, int position) {
    if (depth == shape.size()) {
      return values[position];
    }
    int axis = reversed ? shape.size() - 1 - depth : depth;
    int stride = shape.subList(axis + 1, shape.size()).stream().reduce(1, Math::multiplyExact);
    return IntStream.range(0, shape.get(axis))
        .mapToObj(i -> nested(depth + 1, position + i * stride))
        .toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RawArray array
        && shape.equals(array.shape)
        && single == array.single
        && reversed == array.reversed
        && Arrays.equals(values, array.values);
  }

  @Override
  public int hashCode() {
    return shape.hashCode();
  }

  @Override
  public String toString() {
    return "an array of the shape " + shape;
  }
}
