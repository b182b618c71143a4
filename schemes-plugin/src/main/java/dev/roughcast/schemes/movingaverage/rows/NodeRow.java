package dev.roughcast.schemes.movingaverage.rows;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.schemes.movingaverage.levels.CellBox;
import dev.roughcast.schemes.movingaverage.levels.CellValues;
import dev.roughcast.schemes.movingaverage.levels.KernelShares;
import dev.roughcast.schemes.movingaverage.levels.Level;
import dev.roughcast.schemes.movingaverage.levels.LevelTransfer;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * The weight of every cell of noise in the field at one node. The multilevel sum is linear, X = A
 * w, and this is one row of A, found by running the sum backwards from the node. Immutable.
 */
public final class NodeRow {
  private final Levels levels;
  private final Stencil finest;
  private final int[] node;

  /**
   * On each level, the weights that come from its own stencil, and those that come from it and all
   * coarser ones.
   */
  private final CellValues[] own;

  private final CellValues[] total;

  private NodeRow(Levels levels, List<Stencil> shares, int[] node, boolean everywhere) {
    this.levels = levels;
    this.node = node;
    finest = shares.get(0);
    own = new CellValues[shares.size()];
    total = new CellValues[shares.size()];
    Footprint footprint = Footprint.of(node);
    for (int position = 0; position < own.length; position++) {
      own[position] = footprint.through(shares.get(position));
      CellBox box = everywhere ? levels.all().get(position).region() : own[position].box();
      total[position] =
          placed(
              own[position],
              position == 0
                  ? box
                  : box.union(total[position - 1].box().sources(doubles(position - 1))));
      footprint = footprint.up(doubles(position));
    }
    LevelTransfer transfer = new LevelTransfer(Workers.SERIAL);
    for (int position = own.length - 2; position >= 0; position--) {
      transfer.addInterpolated(
          total[position + 1], total[position], total[position].box(), doubles(position));
    }
  }

  /**
   * Returns the row of a node on the first of some levels. Its cost does not grow with their size.
   */
  public static NodeRow of(Levels levels, KernelShares kernel, int[] node) {
    return new NodeRow(levels, kernel.of(levels), node, false);
  }

  /** Returns the same with a weight stored for every cell, as the sums over all cells need. */
  static NodeRow stored(Levels levels, KernelShares kernel, int[] node) {
    return new NodeRow(levels, kernel.of(levels), node, true);
  }

  private boolean[] doubles(int position) {
    return levels.lattices().doubles(levels.finest().number() + position);
  }

  private static CellValues placed(CellValues values, CellBox wider) {
    CellValues placed = CellValues.zeros(wider);
    CellBox box = values.box();
    for (int k = box.first()[2]; k <= box.last(2); k++) {
      for (int j = box.first()[1]; j <= box.last(1); j++) {
        System.arraycopy(
            values.rows().at(j, k),
            0,
            placed.rows().at(j, k),
            box.first()[0] - wider.first()[0],
            box.count()[0]);
      }
    }
    return placed;
  }

  /** Returns a cell's weight. */
  double weight(Levels.RingCell cell) {
    Footprint footprint = Footprint.of(cell.index());
    double weight = 0;
    for (int position = cell.position(); position < own.length; position++) {
      if (total[position].box().contains(footprint.box())) {
        return weight + footprint.of(total[position]);
      }
      weight += footprint.of(own[position]);
      footprint = footprint.up(doubles(position));
    }
    return weight;
  }

  /**
   * Returns what a unit of a cell's noise adds to the covariance with another row's node, the near
   * field included.
   */
  double product(NodeRow other, Levels.RingCell cell) {
    double weight = weight(cell);
    return weight * (Arrays.equals(node, other.node) ? weight : other.weight(cell))
        + (cell.position() == 0 ? finest.residualProduct(offset(cell), other.offset(cell)) : 0);
  }

  private int[] offset(Levels.RingCell cell) {
    return new int[] {
      node[0] - cell.index()[0], node[1] - cell.index()[1], node[2] - cell.index()[2]
    };
  }

  /** Returns the weights on the region of a level, for a row that is stored. */
  CellValues on(int position) {
    return total[position];
  }

  /** Integrates a function of two stored rows' weights over all rings. */
  double integrate(NodeRow other, DoubleBinaryOperator term) {
    double[] sum = new double[1];
    for (int position = 0; position < total.length; position++) {
      Level level = levels.all().get(position);
      double volume = levels.lattices().volume(level.number());
      CellBox region = level.region();
      for (int k = region.first()[2]; k <= region.last(2); k++) {
        for (int j = region.first()[1]; j <= region.last(1); j++) {
          double[] first = total[position].rows().at(j, k);
          double[] second = other.total[position].rows().at(j, k);
          level.forEachRun(
              j,
              k,
              (from, count) -> {
                double run = 0;
                for (int i = from; i < from + count; i++) {
                  run += term.applyAsDouble(first[i], second[i]);
                }
                sum[0] += volume * run;
              });
        }
      }
    }
    return sum[0];
  }
}
