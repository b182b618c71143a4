package dev.roughcast.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Cholesky's method, taking the largest remaining variance as each pivot (Harbrecht, Peters and
 * Schneider, Appl. Numer. Math. 62, 2012). It reads only the pivots' columns, so a smooth field at
 * very many places costs little. The library has no such factor.
 */
public final class PivotedCholesky {

  /**
   * The rows of what is left out that are read in full; each costs as much as a column of the
   * factor.
   */
  private static final int CHECKED_ROWS = 8;

  /** From this rank on, the time goes into reading the factor from memory for each new column. */
  private static final int BATCH_FROM_RANK = 512;

  /**
   * So several likely pivots are then prepared in one reading. One is taken if its variance is
   * still this share of the largest, which keeps every entry within twice its pivot.
   */
  private static final double LEAST_PIVOT_SHARE = 0.25;

  private final SymmetricMatrix matrix;
  private final int[] items;
  private final double[] remaining;
  private final List<double[]> columns = new ArrayList<>();

  /** The residuals of likely pivots, by their slots, given the first {@link #prepared} columns. */
  private final Map<Integer, double[]> ahead = new TreeMap<>();

  private int prepared;

  private PivotedCholesky(SymmetricMatrix matrix, int size) {
    this.matrix = matrix;
    items = IntStream.range(0, size).toArray();
    remaining = Arrays.stream(items).mapToDouble(a -> matrix.at(a, a)).toArray();
  }

  /** Factors until no variance above this share of the largest is left, or the rank is reached. */
  public static CholeskyFactor factor(
      SymmetricMatrix matrix, int size, double share, int mostRank) {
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
      if (work.columns.size() >= BATCH_FROM_RANK) {
        pivot = work.preparedPivot(pivot, last + 1);
      }
      work.swap(pivot, last);
      work.eliminate(last);
    }
    return new CholeskyFactor(
        work.items,
        work.columns.toArray(double[][]::new),
        largest > 0 ? work.leftOut() / largest : 0);
  }

  /**
   * Returns a prepared slot that is nearly as good a pivot as the best, preparing more if none is.
   */
  private int preparedPivot(int best, int count) {
    Optional<Integer> ready =
        ahead.keySet().stream()
            .max(Comparator.comparingDouble(slot -> remaining[slot]))
            .filter(slot -> remaining[slot] >= LEAST_PIVOT_SHARE * remaining[best]);
    if (ready.isPresent()) {
      return ready.get();
    }
    // Slots that lie far apart in the list are seldom neighbours, which would explain each other.
    int[] likely =
        IntStream.range(0, count)
            .filter(slot -> remaining[slot] >= 2 * LEAST_PIVOT_SHARE * remaining[best])
            .toArray();
    ahead.clear();
    ahead.put(best, entries(best, count));
    for (int i = 1; i < PanelCholesky.PANEL; i++) {
      ahead.computeIfAbsent(
          likely[i * likely.length / PanelCholesky.PANEL], slot -> entries(slot, count));
    }
    for (prepared = 0; prepared + 4 <= columns.size(); prepared += 4) {
      ahead.forEach((slot, column) -> subtractFour(column, prepared, slot));
    }
    return best;
  }

  private void swap(int a, int b) {
    double[] first = ahead.remove(a);
    double[] second = ahead.remove(b);
    if (first != null) {
      ahead.put(b, first);
    }
    if (second != null) {
      ahead.put(a, second);
    }
    ahead.values().forEach(column -> swap(column, a, b));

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
    double[] begun = ahead.remove(last);
    double[] column =
        begun == null
            ? residual(last, last + 1)
            : finished(Arrays.copyOf(begun, last + 1), prepared, last);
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
    return finished(entries(of, count), 0, of);
  }

  private double[] entries(int of, int count) {
    double[] column = new double[count];
    Arrays.setAll(column, slot -> matrix.at(items[slot], items[of]));
    return column;
  }

  /** Takes from a slot's column what the pivots from one on explain. */
  private double[] finished(double[] column, int from, int of) {
    int j = from;
    for (; j + 4 <= columns.size(); j += 4) {
      subtractFour(column, j, of);
    }
    for (; j < columns.size(); j++) {
      Vectors.addScaled(column, columns.get(j), -columns.get(j)[of], column.length);
    }
    return column;
  }

  private void subtractFour(double[] column, int j, int of) {
    subtract(
        column, columns.get(j), columns.get(j + 1), columns.get(j + 2), columns.get(j + 3), of);
  }

  /** Takes four columns from another, each times its own entry in one slot. */
  static void subtract(double[] out, double[] a, double[] b, double[] c, double[] d, int of) {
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
