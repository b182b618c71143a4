package dev.roughcast.numerics.geometry;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds medians and the highest few by partial sorting, for items that are given by their indices.
 */
public final class OrderStatistics {
  private OrderStatistics() {}

  /** Returns the axis on which the places {@code indices[from..to)} spread furthest. */
  public static int widestAxis(double[][] axes, int[] indices, int from, int to) {
    int widest = 0;
    double width = -1;
    for (int axis = 0; axis < axes.length; axis++) {
      double low = axes[axis][indices[from]];
      double high = low;
      for (int i = from; i < to; i++) {
        low = Math.min(low, axes[axis][indices[i]]);
        high = Math.max(high, axes[axis][indices[i]]);
      }
      if (high - low > width) {
        width = high - low;
        widest = axis;
      }
    }
    return widest;
  }

  /** Reorders a range so that no key before {@code at} is greater than its, and none after less. */
  public static void select(double[] keys, int[] indices, int from, int to, int at) {
    int low = from;
    int high = to - 1;
    while (low < high) {
      double pivot = keys[indices[at]];
      int i = low;
      int j = high;
      while (i <= j) {
        while (keys[indices[i]] < pivot) {
          i++;
        }
        while (keys[indices[j]] > pivot) {
          j--;
        }
        if (i <= j) {
          int index = indices[i];
          indices[i++] = indices[j];
          indices[j--] = index;
        }
      }
      low = j < at ? i : low;
      high = at < i ? j : high;
    }
  }

  /** Returns up to {@code count} of some indices, those that score highest, in no set order. */
  public static int[] highest(int[] indices, IntToDoubleFunction score, int count) {
    if (count >= indices.length) {
      return indices;
    }
    double[] keys =
        Arrays.stream(indices).mapToDouble(index -> -score.applyAsDouble(index)).toArray();
    int[] order = IntStream.range(0, indices.length).toArray();
    select(keys, order, 0, order.length, count);
    return Arrays.stream(order, 0, count).map(position -> indices[position]).toArray();
  }
}
