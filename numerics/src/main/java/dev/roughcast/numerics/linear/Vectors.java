package dev.roughcast.numerics.linear;

/** The two loops over arrays that the factors and kriging are built from. */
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

  /** Adds a multiple of the first {@code count} values to as many entries of a sum. */
  public static void addScaled(double[] sum, double[] values, double weight, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += weight * values[i];
    }
  }
}
