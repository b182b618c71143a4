package dev.roughcast.numerics.linear;

/** The loops over arrays that the factors and kriging are built from. */
public final class Vectors {
  private Vectors() {}

  /** Returns the sum of the products of two arrays' entries, over the length of the first. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /**
   * Returns the sum of the products over a range, in four parts, so that no addition waits for the
   * one before.
   */
  static double dot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return first + second + third + fourth;
  }

  /** Adds a multiple of the first {@code count} values to as many entries of a sum. */
  public static void addScaled(double[] sum, double[] values, double weight, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += weight * values[i];
    }
  }
}
