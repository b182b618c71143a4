package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;

/** Comparisons whose tolerance comes from their standard error. */
public final class Statistics {
  private Statistics() {}

  /** Asserts that the mean of independent values is within five standard errors of the expected. */
  public static void assertMean(double expected, double[] values, String what) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
    double error = Math.sqrt(squares / (values.length - 1) / values.length);
    assertEquals(expected, mean, 5 * error + 1e-12 * Math.abs(expected), what);
  }

  /** Returns the largest gap between the distribution functions of two samples of one size. */
  static double distance(double[] first, double[] second) {
    double[] a = Arrays.stream(first).sorted().toArray();
    double[] b = Arrays.stream(second).sorted().toArray();
    int i = 0;
    int j = 0;
    int largest = 0;
    while (i < a.length && j < b.length) {
      double next = Math.min(a[i], b[j]);
      double edge = next + (Double.isFinite(next) ? 1e-12 * Math.abs(next) : 0); // atoms are ties
      while (i < a.length && !(a[i] > edge)) {
        i++;
      }
      while (j < b.length && !(b[j] > edge)) {
        j++;
      }
      largest = Math.max(largest, Math.abs(i - j));
    }
    return (double) largest / a.length;
  }
}
