package dev.roughcast.numerics.linear;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import java.util.Arrays;
import java.util.Optional;

/**
 * A Cholesky factor L of a covariance matrix, perhaps pivoted and of lower rank. Do not change the
 * arrays.
 *
 * <p>An item is a row of the matrix, such as a place. {@link #solve}, {@link #product} and {@link
 * #sampler} number the items as the matrix does, so only code that reads the columns needs what
 * follows.
 *
 * <p>Items are kept in slots, the first pivot in the last. Column j then fills slots 0 to n - 1 -
 * j, and every loop runs from 0 over arrays that share one index, as the compiler's vector
 * instructions need.
 *
 * @param items the item in each slot
 * @param columns the columns of L
 * @param error the largest entry of the matrix less L L', over the largest variance
 */
public record CholeskyFactor(int[] items, double[][] columns, double error) {
  /** A conditional variance below this share of the largest variance is rounding. */
  public static final double NEGLIGIBLE = 1e-11;

  /**
   * Without pivoting, dividing by a conditional variance below this share would magnify rounding.
   */
  private static final double LEAST_UNPIVOTED = 1e-9;

  /**
   * Returns the factor of a matrix of this size, pivoting if it is all but singular. A matrix that
   * is not positive semi-definite gets a factor too, and shows by its {@link #error}.
   */
  public static CholeskyFactor of(SymmetricMatrix matrix, int size) {
    return unpivoted(matrix, size, LEAST_UNPIVOTED)
        .orElseGet(() -> PivotedCholesky.factor(matrix, size, NEGLIGIBLE, size));
  }

  /** Returns about the bytes that {@link #of} needs, for a caller to check beforehand. */
  public static double fullRankBytes(int size) {
    return 4.0 * size * size;
  }

  /**
   * Returns the factor without pivots, unless a pivot is at most this share of the largest
   * variance.
   */
  public static Optional<CholeskyFactor> unpivoted(SymmetricMatrix matrix, int size, double share) {
    return PanelCholesky.factor(matrix, size, share);
  }

  /** Returns the number of columns. */
  public int rank() {
    return columns.length;
  }

  /** Returns the bytes held. */
  public long bytes() {
    return Arrays.stream(columns).mapToLong(column -> 8L * column.length + 24).sum()
        + 4L * items.length;
  }

  /** Returns L L', which is the covariance of what {@link #sampler} draws. */
  public SymmetricMatrix product() {
    int[] slots = new int[items.length];
    for (int slot = 0; slot < items.length; slot++) {
      slots[items[slot]] = slot;
    }
    return (a, b) -> {
      int filled = Math.min(rank(), items.length - Math.max(slots[a], slots[b]));
      double sum = 0;
      for (int j = 0; j < filled; j++) {
        sum += columns[j][slots[a]] * columns[j][slots[b]];
      }
      return sum;
    };
  }

  /** Writes L z, by slots, for a vector z of at least the rank's length. */
  public void times(double[] z, double[] slots) {
    Arrays.fill(slots, 0);
    for (int j = 0; j < rank(); j++) {
      Vectors.addScaled(slots, columns[j], z[j], columns[j].length);
    }
  }

  /** Returns a sampler of L z, for independent standard normal numbers z. */
  public Sampler sampler(RandomStream random) {
    double[] normals = new double[rank()];
    double[] slots = new double[items.length];
    double[] values = new double[items.length];
    return index -> {
      random.seek(index, 0, 0, 0);
      random.gaussians(normals, normals.length);
      times(normals, slots);
      for (int slot = 0; slot < slots.length; slot++) {
        values[items[slot]] = slots[slot];
      }
      return layer -> values;
    };
  }

  /** Returns x with L L' x = b at the pivots, and 0 at the items that they determine. */
  public double[] solve(double[] b) {
    int size = items.length;
    double[] slots = new double[size];
    Arrays.setAll(slots, slot -> b[items[slot]]);
    for (double[] column : columns) {
      int last = column.length - 1;
      slots[last] /= column[last];
      Vectors.addScaled(slots, column, -slots[last], last);
    }
    int first = size - rank();
    double[] x = new double[size];
    for (int last = first; last < size; last++) {
      double[] column = columns[size - 1 - last];
      slots[last] = (slots[last] - Vectors.dot(column, slots, first, last)) / column[last];
      x[items[last]] = slots[last];
    }
    return x;
  }

  /**
   * Returns b' {@link #solve}(b) for each of the first columns b of a matrix, which has a row for
   * each item and is overwritten.
   */
  public double[] inverseForms(double[][] rows, int count) {
    double[] forms = new double[count];
    int size = items.length;
    // Four pivots are finished, and then taken from every other row in one reading of it.
    for (int first = 0; first < rank(); first += 4) {
      int end = Math.min(rank(), first + 4);
      for (int j = first; j < end; j++) {
        int slot = size - 1 - j;
        double[] row = rows[items[slot]];
        for (int earlier = first; earlier < j; earlier++) {
          Vectors.addScaled(row, rows[items[size - 1 - earlier]], -columns[earlier][slot], count);
        }
        for (int i = 0; i < count; i++) {
          row[i] /= columns[j][slot];
          forms[i] += row[i] * row[i];
        }
      }
      for (int slot = size - rank(); slot < size - end; slot++) {
        subtractFour(rows, slot, first, count);
      }
    }
    return forms;
  }

  private void subtractFour(double[][] rows, int slot, int first, int count) {
    int last = items.length - 1 - first;
    double[] out = rows[items[slot]];
    double[] a = rows[items[last]];
    double[] b = rows[items[last - 1]];
    double[] c = rows[items[last - 2]];
    double[] d = rows[items[last - 3]];
    double wa = columns[first][slot];
    double wb = columns[first + 1][slot];
    double wc = columns[first + 2][slot];
    double wd = columns[first + 3][slot];
    for (int i = 0; i < count; i++) {
      out[i] -= wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }
}
