package dev.roughcast.schemes.movingaverage.stencil;

import dev.roughcast.numerics.quadrature.Kronecker;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Sums a quantity over the cells of a tiling, in shells that double outwards. A shell of more than
 * a quota of cells is represented by that many, spread evenly by a Kronecker sequence.
 */
public final class CellSums {

  /** The first shell ends this many cells out. It has at most 728 cells, in a volume. */
  private static final int FIRST_SHELL = 4;

  private CellSums() {}

  /** Returns about how many cells {@link #sum} visits. */
  public static double visited(Tiling tiling, int quota) {
    double[] count = new double[1];
    forEachShell(
        tiling, (outer, inner) -> count[0] += Math.min(quota, outer.count() - inner.count()));
    return 1 + count[0];
  }

  private static void forEachShell(Tiling tiling, BiConsumer<Tiling, Tiling> action) {
    Tiling inner = tiling.near(0);
    for (int cells = FIRST_SHELL;
        inner.count() < tiling.count();
        cells = (int) Math.min(Integer.MAX_VALUE, 2L * cells)) {
      Tiling outer = tiling.near(cells);
      action.accept(outer, inner);
      inner = outer;
    }
  }

  /** Returns the sum. */
  public static double sum(Tiling tiling, int quota, Tiling.Values values) {
    double[] total = {values.at(0, 0, 0)};
    forEachShell(tiling, (outer, inner) -> total[0] += shell(outer, inner, quota, values));
    return total[0];
  }

  private static double shell(Tiling outer, Tiling inner, int quota, Tiling.Values values) {
    if (outer.count() - inner.count() > quota) {
      return spread(outer, inner, quota, values);
    }
    return Arrays.stream(
            outer.tabulate((i, j, k) -> inner.contains(i, j, k) ? 0 : values.at(i, j, k)))
        .sum();
  }

  private static double spread(Tiling outer, Tiling inner, int quota, Tiling.Values values) {
    double sum = 0;
    int[] at = new int[3];
    for (long n = 1, taken = 0; taken < quota; n++) {
      for (int axis = 0; axis < 3; axis++) {
        at[axis] = outer.low()[axis] + (int) (Kronecker.fraction(n, axis) * outer.width(axis));
      }
      if (!inner.contains(at[0], at[1], at[2])) {
        sum += values.at(at[0], at[1], at[2]);
        taken++;
      }
    }
    return sum / quota * (outer.count() - inner.count());
  }
}
