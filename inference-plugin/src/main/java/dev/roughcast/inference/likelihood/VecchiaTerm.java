package dev.roughcast.inference.likelihood;

import dev.roughcast.numerics.linear.Vectors;
import java.util.List;
import java.util.Optional;

/**
 * One term of Vecchia's likelihood: the density of a datum given its neighbours, with its
 * derivatives and its information (Guinness, Statistics and Computing 31, 2021). Not thread-safe.
 *
 * <p>Let L be the Cholesky factor of the covariance among the neighbours and the datum, which comes
 * last, and b the last row of L^-1. All that a parameter contributes follows from the one vector u
 * = L^-1 K' b, where K' is the derivative of the covariance.
 */
final class VecchiaTerm {
  /** A conditional variance below this share of the variance is mostly rounding. */
  static final double SINGULAR = 1e-10;

  /**
   * The derivative of the covariance in one parameter.
   *
   * @param moved the covariance one step on; with none, the step adds 1 to its diagonal
   */
  record Slope(Optional<BlockCovariance.Filler> moved, double step) {}

  private final BlockCovariance.Filler covariance;
  private final BlockCovariance.Block block;
  private final double[] entries;
  private final List<Slope> slopes;
  private final double[][] columns;
  private final double[][] factor;
  private final double[] inversePivots;
  private final double[] lastRow;
  private final double[][] whitened;
  private final double[][] changes;
  private final double[] mixed;

  VecchiaTerm(
      BlockCovariance.Block block,
      BlockCovariance.Filler covariance,
      List<Slope> slopes,
      double[][] columns,
      int largest) {
    this.block = block;
    entries = new double[BlockCovariance.pairs(largest)];
    this.covariance = covariance;
    this.slopes = slopes;
    this.columns = columns;
    factor = new double[largest][largest];
    inversePivots = new double[largest];
    lastRow = new double[largest];
    whitened = new double[columns.length][largest];
    changes = new double[slopes.size()][largest];
    mixed = new double[columns.length];
  }

  /** Adds the term of the last of some data, or returns false if their matrix is singular. */
  boolean addTo(LikelihoodSums sums, int[] members, double weight) {
    if (!factorise(members)) {
      return false;
    }
    int last = members.length - 1;
    for (int a = 0; a < columns.length; a++) {
      for (int i = 0; i <= last; i++) {
        whitened[a][i] = columns[a][members[i]];
      }
      solve(whitened[a], members.length);
    }
    sums.count += weight;
    sums.logDeterminant -= 2 * weight * Math.log(inversePivots[last]);
    for (int a = 0; a < columns.length; a++) {
      for (int b = 0; b < columns.length; b++) {
        sums.products[a][b] += weight * whitened[a][last] * whitened[b][last];
      }
    }
    findLastRow(slopes.isEmpty() ? 0 : members.length);
    for (int j = 0; j < slopes.size(); j++) {
      findChange(slopes.get(j), members, changes[j]);
      addSlope(sums, j, last, weight);
    }
    return true;
  }

  private boolean factorise(int[] members) {
    block.set(members);
    covariance.fill(block, entries);
    for (int i = 0; i < members.length; i++) {
      double[] row = factor[i];
      System.arraycopy(entries, BlockCovariance.pairs(i), row, 0, i + 1);
      solve(row, i);
      double left = row[i] - dot(row, row, i);
      if (!(left > SINGULAR * row[i])) {
        return false;
      }
      inversePivots[i] = 1 / Math.sqrt(left);
    }
    return true;
  }

  /** Multiplies by L^-1 in place. Four rows go at once, so that their sums overlap in time. */
  private void solve(double[] x, int size) {
    int i = 0;
    for (; i + 3 < size; i += 4) {
      double[] first = factor[i];
      double[] second = factor[i + 1];
      double[] third = factor[i + 2];
      double[] fourth = factor[i + 3];
      double a = x[i];
      double b = x[i + 1];
      double c = x[i + 2];
      double d = x[i + 3];
      for (int j = 0; j < i; j++) {
        a -= first[j] * x[j];
        b -= second[j] * x[j];
        c -= third[j] * x[j];
        d -= fourth[j] * x[j];
      }
      a *= inversePivots[i];
      b = (b - second[i] * a) * inversePivots[i + 1];
      c = (c - third[i] * a - third[i + 1] * b) * inversePivots[i + 2];
      x[i] = a;
      x[i + 1] = b;
      x[i + 2] = c;
      x[i + 3] = (d - fourth[i] * a - fourth[i + 1] * b - fourth[i + 2] * c) * inversePivots[i + 3];
    }
    for (; i < size; i++) {
      x[i] = (x[i] - dot(factor[i], x, i)) * inversePivots[i];
    }
  }

  private static double dot(double[] a, double[] b, int size) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private void findLastRow(int size) {
    for (int i = 0; i < size; i++) {
      lastRow[i] = i == size - 1 ? 1 : 0;
    }
    for (int i = size - 1; i >= 0; i--) {
      lastRow[i] *= inversePivots[i];
      Vectors.addScaled(lastRow, factor[i], -lastRow[i], i);
    }
  }

  /** Finds u. In the difference of two covariances, L^-1 K b is just the last unit vector. */
  private void findChange(Slope slope, int[] members, double[] change) {
    int size = members.length;
    if (slope.moved().isEmpty()) {
      for (int i = 0; i < size; i++) {
        change[i] = lastRow[i] / slope.step();
      }
      solve(change, size);
      return;
    }
    slope.moved().get().fill(block, entries);
    for (int i = 0; i < size; i++) {
      double own = lastRow[i];
      int first = BlockCovariance.pairs(i);
      double sum = entries[first + i] * own;
      for (int j = 0; j < i; j++) {
        double entry = entries[first + j];
        sum += entry * lastRow[j];
        change[j] += entry * own;
      }
      change[i] = sum;
    }
    solve(change, size);
    change[size - 1] -= 1;
    for (int i = 0; i < size; i++) {
      change[i] /= slope.step();
    }
  }

  private void addSlope(LikelihoodSums sums, int j, int last, double weight) {
    double[] change = changes[j];
    sums.logDeterminantSlopes[j] += weight * change[last];
    for (int a = 0; a < columns.length; a++) {
      mixed[a] = dot(whitened[a], change, last) + change[last] * whitened[a][last] / 2;
    }
    for (int a = 0; a < columns.length; a++) {
      for (int b = 0; b < columns.length; b++) {
        sums.productSlopes[j][a][b] -=
            weight * (mixed[a] * whitened[b][last] + mixed[b] * whitened[a][last]);
      }
    }
    for (int i = 0; i <= j; i++) {
      sums.information[i][j] +=
          weight * (dot(changes[i], change, last) + changes[i][last] * change[last] / 2);
      sums.information[j][i] = sums.information[i][j];
    }
  }
}
