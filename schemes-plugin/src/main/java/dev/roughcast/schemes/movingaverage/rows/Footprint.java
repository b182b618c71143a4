package dev.roughcast.schemes.movingaverage.rows;

import dev.roughcast.schemes.movingaverage.levels.CellBox;
import dev.roughcast.schemes.movingaverage.levels.CellValues;
import dev.roughcast.schemes.movingaverage.levels.Lagrange;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.Arrays;

/**
 * The weights with which one cell's value is interpolated from a level's cells, as a product of one
 * factor per axis. However many levels up it is, it has at most seven cells on each axis.
 */
record Footprint(int[] first, double[][] weights) {
  /** Returns a cell's footprint on its own level. */
  static Footprint of(int[] cell) {
    return new Footprint(cell, new double[][] {{1}, {1}, {1}});
  }

  CellBox box() {
    return new CellBox(first, new int[] {weights[0].length, weights[1].length, weights[2].length});
  }

  /** Returns the footprint on the next level. */
  Footprint up(boolean[] doubles) {
    CellBox sources = box().sources(doubles);
    double[][] coarse = weights.clone();
    for (int axis = 0; axis < 3; axis++) {
      if (doubles[axis]) {
        coarse[axis] = new double[sources.count()[axis]];
        for (int n = 0; n < weights[axis].length; n++) {
          double[] own = Lagrange.weights(first[axis] + n);
          int start = Lagrange.firstSource(first[axis] + n) - sources.first()[axis];
          for (int source = 0; source < own.length; source++) {
            coarse[axis][start + source] += weights[axis][n] * own[source];
          }
        }
      }
    }
    return new Footprint(sources.first(), coarse);
  }

  /** Interpolates values, which are 0 beyond their box. */
  double of(CellValues values) {
    CellBox box = values.box();
    int from = Math.max(0, box.first()[0] - first[0]);
    int to = Math.min(weights[0].length, box.last(0) + 1 - first[0]);
    int shift = first[0] - box.first()[0];
    double sum = 0;
    for (int k = 0; from < to && k < weights[2].length; k++) {
      for (int j = 0; j < weights[1].length; j++) {
        if (box.spans(1, first[1] + j) && box.spans(2, first[2] + k)) {
          double[] row = values.rows().at(first[1] + j, first[2] + k);
          double along = 0;
          for (int i = from; i < to; i++) {
            along += weights[0][i] * row[shift + i];
          }
          sum += weights[2][k] * weights[1][j] * along;
        }
      }
    }
    return sum;
  }

  /**
   * Returns the weight that each cell of this level has in the interpolated result of a stencil.
   */
  CellValues through(Stencil stencil) {
    int count = stencil.weights().length;
    double[] values = new double[count];
    Arrays.setAll(
        values,
        n ->
            stencil
                .weights()[count - 1 - n]); // the weight at the offset j is that of the cell at -j
    int[] widths = {stencil.reach().width(0), stencil.reach().width(1), stencil.reach().width(2)};
    int stride = 1;
    for (int axis = 0; axis < 3; axis++) {
      values = spread(values, widths[axis] * stride, stride, weights[axis]);
      widths[axis] += weights[axis].length - 1;
      stride *= widths[axis];
    }
    CellValues cells = CellValues.zeros(box().grown(stencil.reach().half()));
    int[] corner = cells.box().first();
    for (int row = 0; row < widths[1] * widths[2]; row++) {
      System.arraycopy(
          values,
          row * widths[0],
          cells.rows().at(corner[1] + row % widths[1], corner[2] + row / widths[1]),
          0,
          widths[0]);
    }
    return cells;
  }

  /**
   * Convolves each block of some values with taps that lie a stride apart, which lengthens the
   * blocks.
   */
  private static double[] spread(double[] values, int block, int stride, double[] taps) {
    int longer = block + (taps.length - 1) * stride;
    double[] spread = new double[values.length / block * longer];
    for (int n = 0; n < values.length / block; n++) {
      for (int tap = 0; tap < taps.length; tap++) {
        addMultiple(taps[tap], values, n * block, spread, n * longer + tap * stride, block);
      }
    }
    return spread;
  }

  private static void addMultiple(
      double factor, double[] values, int from, double[] sums, int to, int count) {
    for (int i = 0; i < count; i++) {
      sums[to + i] += factor * values[from + i];
    }
  }
}
