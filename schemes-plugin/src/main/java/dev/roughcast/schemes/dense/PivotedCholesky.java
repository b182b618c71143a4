package dev.roughcast.schemes.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cholesky's method, taking the largest remaining variance as each pivot (Harbrecht, Peters and
 * Schneider, Appl. Numer. Math. 62, 2012). It reads only the pivots' columns, so a smooth field at
 * very many places costs little. The library has no such factor.
 */
public final class PivotedCholesky {
  private static final int CHECKED_ROWS = 8;

  private final Symmetric matrix;
  private final int[] items;
  private final double[] remaining;
  private final List<double[]> columns = new ArrayList<>();

  private PivotedCholesky(Symmetric matrix, int size) {
    this.matrix = matrix;
    items = IntStream.range(0, size).toArray();
    remaining = Arrays.stream(items).mapToDouble(a -> matrix.at(a, a)).toArray();
  }

  /** Factors until no variance above this share of the largest is left, or the rank is reached. */
  public static Factor factor(Symmetric matrix, int size, double share, int mostRank) {
    PivotedCholesky work = new PivotedCholesky(matrix, size);
    double largest = Arrays.stream(work.remaining).max().orElse(0);
    for (int last = size - 1; last >= 0 && work.columns.size() < mostRank; last--) {
      int pivot = last;
      for (int slot = 0; slot < last; slot++) {
        pivot = work.remaining[slot] > work.remaining[pivot] ? slot : pivot;
      }
      if (!(work.remaining[pivot] > share * largest && work.remaining[pivot] > 0)) {
        break;
      }
      work.swap(pivot, last);
      work.eliminate(last);
    }
    return new Factor(
        work.items,
        work.columns.toArray(double[][]::new),
        largest > 0 ? work.leftOut() / largest : 0);
  }

  private void swap(int a, int b) {
    int item = items[a];
    items[a] = items[b];
    items[b] = item;
    swap(remaining, a, b);
    columns.forEach(column -> swap(column, a, b));
  }

  private static void swap(double[] values, int a, int b) {
    double value = values[a];
    values[a] = values[b];
    values[b] = value;
  }

  private void eliminate(int last) {
    double[] column = residual(last, last + 1);
    double root = Math.sqrt(remaining[last]);
    for (int slot = 0; slot < last; slot++) {
      column[slot] /= root;
      remaining[slot] -= column[slot] * column[slot];
    }
    column[last] = root;
    columns.add(column);
  }

  /** Returns one slot's covariance with the first slots, given the pivots so far. */
  private double[] residual(int of, int count) {
    double[] column = new double[count];
    Arrays.setAll(column, slot -> matrix.at(items[slot], items[of]));
    int j = 0;
    for (; j + 4 <= columns.size(); j += 4) {
      subtract(
          column, columns.get(j), columns.get(j + 1), columns.get(j + 2), columns.get(j + 3), of);
    }
    for (; j < columns.size(); j++) {
      Factor.add(column, columns.get(j), -columns.get(j)[of], count);
    }
    return column;
  }

  private static void subtract(
      double[] out, double[] a, double[] b, double[] c, double[] d, int of) {
    double wa = a[of];
    double wb = b[of];
    double wc = c[of];
    double wd = d[of];
    for (int i = 0; i < out.length; i++) {
      out[i] -= wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }

  /** A covariance's largest entry is on its diagonal; some rows are read in case it is none. */
  private double leftOut() {
    int count = items.length - columns.size();
    double largest = Arrays.stream(remaining, 0, count).map(Math::abs).max().orElse(0);
    for (int slot = 0; slot < count; slot += 1 + count / CHECKED_ROWS) {
      largest =
          Math.max(largest, Arrays.stream(residual(slot, count)).map(Math::abs).max().orElse(0));
    }
    return largest;
  }
}
