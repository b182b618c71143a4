package dev.roughcast.schemes.movingaverage.levels;

import dev.roughcast.numerics.fourier.RowMatrices;

/**
 * A value for each cell of a box, held in rows along x. A row's first value is that of the box's
 * first cell.
 *
 * @param rows gives the row at any indices on y and z within the box
 */
public record CellValues(CellBox box, Rows rows) {
  /** The rows. */
  @FunctionalInterface
  public interface Rows {
    /** Returns the row at index j on y and k on z. */
    double[] at(int j, int k);
  }

  /** Returns zeros on a box. */
  public static CellValues zeros(CellBox box) {
    int height = box.count()[1];
    double[][] rows = RowMatrices.allocate(height * box.count()[2], box.count()[0]);
    return new CellValues(box, (j, k) -> rows[(k - box.first()[2]) * height + j - box.first()[1]]);
  }

  /** Returns the value of a cell in the box. */
  public double at(int i, int j, int k) {
    return rows.at(j, k)[i - box.first()[0]];
  }
}
