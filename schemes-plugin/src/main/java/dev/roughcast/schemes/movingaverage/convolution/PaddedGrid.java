package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.domain.Grid;

/**
 * A grid with a margin of cells on every side, as a flat array holds it.
 *
 * @param grid the nodes
 * @param margin the cells beyond them on each of three axes
 */
record PaddedGrid(Grid grid, int[] margin) {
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

  /** Multiplies the start of a row by the window's values along x at node (j, k). */
  void scaleRow(double[] row, double[] values, int j, int k) {
    int first = index(-margin[0], j, k);
    int count = length(0);
    for (int i = 0; i < count; i++) {
      row[i] *= values[first + i];
    }
  }
}
