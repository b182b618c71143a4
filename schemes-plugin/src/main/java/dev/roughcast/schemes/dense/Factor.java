package dev.roughcast.schemes.dense;

import dev.roughcast.api.Context;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A Cholesky factor L of a covariance matrix, perhaps pivoted and of lower rank. Immutable.
 *
 * <p>Items are kept in slots, the first pivot in the last. Column j then fills slots 0 to n - 1 -
 * j, and every loop runs from 0 over arrays that share one index, as the compiler's vectors need.
 *
 * @param items the item in each slot
 * @param columns the columns of L
 * @param error the largest entry of what L leaves out, over the largest variance
 */
public record Factor(int[] items, double[][] columns, double error) {
  /** A conditional variance below this share of the largest variance is rounding. */
  public static final double NEGLIGIBLE = 1e-11;

  /** Returns the factor of a matrix of this size, pivoting if it is all but singular. */
  public static Factor of(Symmetric matrix, int size, Context context) {
    context.requireMemory(12.0 * size * size, "a dense factor for " + size + " places");
    return plain(matrix, size, 1e-9)
        .orElseGet(() -> PivotedCholesky.factor(matrix, size, NEGLIGIBLE, size));
  }

  /** Returns the library's factor, unless a pivot is at most this share of the largest variance. */
  public static Optional<Factor> plain(Symmetric matrix, int size, double share) {
    if (size == 0) {
      return Optional.of(new Factor(new int[0], new double[0][], 0));
    }
    DMatrixRMaj dense = new DMatrixRMaj(size, size);
    double largest = 0;
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        dense.unsafe_set(a, b, matrix.at(a, b));
      }
      largest = Math.max(largest, dense.get(a, a));
    }
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < a; b++) {
        dense.unsafe_set(b, a, dense.unsafe_get(a, b));
      }
    }
    var cholesky = DecompositionFactory_DDRM.chol(size, true);
    if (!cholesky.decompose(dense)) {
      return Optional.empty();
    }
    DMatrixRMaj lower = cholesky.getT(dense);
    double[][] columns = new double[size][];
    for (int j = 0; j < size; j++) {
      if (!(lower.get(j, j) * lower.get(j, j) > share * largest)) {
        return Optional.empty();
      }
      columns[j] = new double[size - j];
      for (int slot = 0; slot < size - j; slot++) {
        columns[j][slot] = lower.unsafe_get(size - 1 - slot, j);
      }
    }
    return Optional.of(
        new Factor(IntStream.range(0, size).map(slot -> size - 1 - slot).toArray(), columns, 0));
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

  /** Returns the least variance of L z. */
  public double leastVariance() {
    double[] variances = new double[items.length];
    for (double[] column : columns) {
      for (int slot = 0; slot < column.length; slot++) {
        variances[slot] += column[slot] * column[slot];
      }
    }
    return Arrays.stream(variances).min().orElse(0);
  }

  /** Returns a sampler of L z, by item. */
  public Sampler sampler(RandomStream random) {
    double[] normals = new double[rank()];
    double[] slots = new double[items.length];
    double[] values = new double[items.length];
    return index -> {
      random.seek(index, 0, 0, 0);
      random.gaussians(normals, normals.length);
      Arrays.fill(slots, 0);
      for (int j = 0; j < normals.length; j++) {
        add(slots, columns[j], normals[j], columns[j].length);
      }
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
      add(slots, column, -slots[last], last);
    }
    int first = size - rank();
    double[] x = new double[size];
    for (int last = first; last < size; last++) {
      double[] column = columns[size - 1 - last];
      double sum = slots[last];
      for (int slot = first; slot < last; slot++) {
        sum -= column[slot] * slots[slot];
      }
      slots[last] = sum / column[last];
      x[items[last]] = slots[last];
    }
    return x;
  }

  static void add(double[] sum, double[] values, double weight, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += weight * values[i];
    }
  }
}
