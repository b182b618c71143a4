package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.domain.Grid;

/**
 * A grid with a margin of cells on every side, as a flat array holds it.
 *
 * @param grid the nodes
 * @param margin the cells beyond them on each of three axes
 */
public record PaddedGrid(Grid grid, int[] margin) {
  int length(int axis) {
    return grid.points(axis) + 2 * margin[axis];
  }

  int size() {
    return length(0) * length(1) * length(2);
  }

  /** Returns where the grid's node (i, j, k) is in the array; it may lie in the margin. */
  int index(int i, int j, int k) {
    return ((k + margin[2]) * length(1) + j + margin[1]) * length(0) + i + margin[0];
  }

  /** Fills this window's array from that of a wider one. */
  void copyFrom(PaddedGrid wider, double[] source, double[] target) {
    for (int k = -margin[2]; k < grid.points(2) + margin[2]; k++) {
      for (int j = -margin[1]; j < grid.points(1) + margin[1]; j++) {
        System.arraycopy(
            source, wider.index(-margin[0], j, k), target, index(-margin[0], j, k), length(0));
      }
    }
  }

  /** Returns what multiplies rows by the window's values, which an array holds from an index on. */
  public ResidualAdder.Modulator modulator(double[] values, int start) {
    return (row, count, i, j, k) -> {
      int first = start + index(i, j, k);
      for (int n = 0; n < count; n++) {
        row[n] *= values[first + n];
      }
    };
  }
}
