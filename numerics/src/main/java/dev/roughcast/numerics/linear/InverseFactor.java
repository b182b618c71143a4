package dev.roughcast.numerics.linear;

import dev.roughcast.api.plan.Workers;

/**
 * The entries of a matrix's inverse, from its unpivoted Cholesky factor L. They are the products of
 * the columns of L^-1, which take as much work and memory again as L. Threads may share it.
 */
public final class InverseFactor implements SymmetricMatrix {
  /** Column a of L^-1, in the factor's slots: it is 0 beyond the slot of item a. */
  private final double[][] columns;

  /** Inverts a factor that came from {@link CholeskyFactor#unpivoted}. */
  public InverseFactor(CholeskyFactor factor, Workers workers) {
    int size = factor.items().length;
    columns = new double[size][];
    workers.run(
        (size + PanelCholesky.PANEL - 1) / PanelCholesky.PANEL,
        (worker, panel) ->
            solvePanel(
                factor.columns(),
                panel * PanelCholesky.PANEL,
                Math.min(size, (panel + 1) * PanelCholesky.PANEL)));
  }

  /**
   * Forward substitution for several unit vectors, so that L is read from memory once for them all.
   */
  private void solvePanel(double[][] factor, int from, int to) {
    int size = factor.length;
    for (int item = from; item < to; item++) {
      columns[item] = new double[size - item];
      columns[item][size - item - 1] = 1;
    }
    for (int j = from; j < size; j++) {
      int own = size - 1 - j;
      for (int item = from; item < Math.min(to, j + 1); item++) {
        double[] column = columns[item];
        column[own] /= factor[j][own];
        // A negligible entry would only breed subnormal numbers, on which a processor is very slow.
        if (Math.abs(column[own]) > PanelCholesky.TINY * Math.abs(column[column.length - 1])) {
          Vectors.addScaled(column, factor[j], -column[own], own);
        } else {
          column[own] = 0;
        }
      }
    }
  }

  @Override
  public double at(int a, int b) {
    return Vectors.dot(columns[Math.max(a, b)], columns[Math.min(a, b)]);
  }
}
