package dev.roughcast.numerics.vecchia;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Work arrays that are used again. With a million data, fresh ones for each solve would add a
 * gigabyte to the heap between collections. Thread-safe.
 */
final class SpareArrays {
  private final Queue<double[]> spare = new ConcurrentLinkedQueue<>();
  private final int length;

  SpareArrays(int length) {
    this.length = length;
  }

  /** Returns an array of zeros. */
  double[] take() {
    double[] array = spare.poll();
    return array == null ? new double[length] : array;
  }

  /** Takes back arrays that nothing reads any more. */
  void giveBack(double[]... arrays) {
    for (double[] array : arrays) {
      Arrays.fill(array, 0);
      spare.add(array);
    }
  }
}
