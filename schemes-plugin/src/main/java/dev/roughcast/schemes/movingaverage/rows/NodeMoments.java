package dev.roughcast.schemes.movingaverage.rows;

import dev.roughcast.schemes.movingaverage.levels.CellBox;
import dev.roughcast.schemes.movingaverage.levels.CellValues;
import dev.roughcast.schemes.movingaverage.levels.KernelShares;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.levels.Splitting;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.Arrays;

/**
 * The moments of the field at one node of some level, for a unit noise that is not modulated. The
 * levels are laid about that node and its neighbours alone, so its rings are as near as at the
 * corner of a grid. Not thread-safe.
 */
public final class NodeMoments {
  /**
   * An index that is 010101... in binary, so that on no level does the node lie at a cell's edge or
   * middle.
   */
  private static final int INDEX = 0x15555555;

  private final Levels levels;
  private final KernelShares kernel;
  private final int[] node = new int[3];
  private final NodeRow row;

  /** Prepares a node of a level, which need not be the finest. */
  public NodeMoments(Splitting splitting, KernelShares kernel, int level) {
    this.kernel = kernel;
    int[] count = {1, 1, 1};
    Arrays.fill(node, 0, splitting.lattices().dimension(), INDEX);
    Arrays.fill(count, 0, splitting.lattices().dimension(), 2);
    levels = Levels.under(splitting, level, new CellBox(node, count));
    row = NodeRow.stored(levels, kernel, node);
  }

  /** Returns the integral of the weights. */
  public double mean() {
    return row.integrate(row, (weight, same) -> weight);
  }

  /** Returns that of the positive ones, which limits the mean of a field that is cut off at 0. */
  public double positiveMean() {
    return row.integrate(row, (weight, same) -> Math.max(0, weight));
  }

  /** Returns the variance. */
  public double variance() {
    return row.integrate(row, (weight, same) -> weight * weight) + residual(new int[3]);
  }

  /**
   * Returns half the variance of the difference to the node at a lag of at most one step on each
   * axis.
   */
  public double semivariance(int[] lag) {
    NodeRow other =
        NodeRow.stored(
            levels, kernel, new int[] {node[0] + lag[0], node[1] + lag[1], node[2] + lag[2]});
    return row.integrate(other, (a, b) -> (a - b) * (a - b)) / 2
        + residual(new int[3])
        - residual(lag);
  }

  private double residual(int[] lag) {
    int level = levels.finest().number();
    return levels.lattices().volume(level) * kernel.first(level).residualCovariance(lag);
  }

  /**
   * Returns how far the weights that give the conditional variance are from the squares of the
   * field's own, as the integral of their difference over the variance.
   */
  public double squaresError(KernelShares squared) {
    int level = levels.finest().number();
    Stencil finest = kernel.first(level);
    NodeRow squares = NodeRow.stored(levels, squared, node);
    // The near field's variance is in both, and the rows hold it only in one.
    for (int j = 0; j < finest.near().count(); j++) {
      int[] offset = finest.near().offset(j);
      CellValues weights = squares.on(0);
      weights.rows()
              .at(node[1] - offset[1], node[2] - offset[2])[
              node[0] - offset[0] - weights.box().first()[0]] -=
          finest.residualProduct(offset, offset);
    }
    return row.integrate(squares, (weight, square) -> Math.abs(weight * weight - square))
        / variance();
  }
}
