package dev.roughcast.numerics.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cholesky's method without pivots, a panel of columns at a time, so that each earlier column is
 * read from memory once for the whole panel. For 4,800 places it takes a quarter of the time of the
 * pivoted method. The library's factor holds both triangles, and gave no factor of valid matrices
 * from 1,000 places on.
 */
final class PanelCholesky {
  /** This many columns of the dense limit's length, with four earlier ones, fit a 1 MB cache. */
  static final int PANEL = 16;

  /**
   * Entries below this share of the largest deviation are dropped: their products would be
   * subnormal numbers, on which a processor is very slow.
   */
  static final double TINY = 1e-50;

  private PanelCholesky() {}

  /** Returns the factor, unless a pivot is at most this share of the largest variance. */
  static Optional<CholeskyFactor> factor(SymmetricMatrix matrix, int size, double share) {
    double largest = IntStream.range(0, size).mapToDouble(a -> matrix.at(a, a)).max().orElse(0);
    double tiny = TINY * Math.sqrt(largest);
    int[] items = IntStream.range(0, size).map(slot -> size - 1 - slot).toArray();
    double[][] columns = new double[size][];
    for (int from = 0; from < size; from += PANEL) {
      int to = Math.min(size, from + PANEL);
      for (int j = from; j < to; j++) {
        int item = j;
        columns[j] = new double[size - j];
        Arrays.setAll(columns[j], slot -> matrix.at(items[slot], item));
      }
      subtractEarlierPanels(columns, from, to);
      for (int j = from; j < to; j++) {
        double[] column = columns[j];
        int own = size - 1 - j;
        for (int earlier = from; earlier < j; earlier++) {
          Vectors.addScaled(column, columns[earlier], -columns[earlier][own], column.length);
        }
        if (!(column[own] > share * largest && column[own] > 0)) {
          return Optional.empty();
        }
        double root = Math.sqrt(column[own]);
        for (int slot = 0; slot < own; slot++) {
          double entry = column[slot] / root;
          column[slot] = Math.abs(entry) < tiny ? 0 : entry;
        }
        column[own] = root;
      }
    }
    return Optional.of(new CholeskyFactor(items, columns, 0));
  }

  /** Takes from a panel's columns what all earlier panels explain, four columns at a time. */
  private static void subtractEarlierPanels(double[][] columns, int from, int to) {
    for (int earlier = 0; earlier < from; earlier += 4) {
      for (int j = from; j < to; j++) {
        PivotedCholesky.subtract(
            columns[j],
            columns[earlier],
            columns[earlier + 1],
            columns[earlier + 2],
            columns[earlier + 3],
            columns.length - 1 - j);
      }
    }
  }
}
