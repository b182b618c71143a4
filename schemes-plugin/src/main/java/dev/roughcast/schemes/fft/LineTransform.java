package dev.roughcast.schemes.fft;

import dev.roughcast.numerics.fourier.RowMatrices;

/**
 * A transform of one long line, folded into a matrix so that it too combines whole rows: Bailey's
 * four steps (J. Supercomputing 4, 1990). Not thread-safe.
 */
final class LineTransform {
  private final int rows;
  private final int columns;
  private final ColumnTransform down;
  private final ColumnTransform across;
  private final double[][] cos;
  private final double[][] sin;
  private final double[][] foldedRe;
  private final double[][] foldedIm;
  private final double[][] turnedRe;
  private final double[][] turnedIm;

  /** Prepares a length with no prime factor above 5. */
  LineTransform(int length) {
    int divisor = (int) Math.sqrt(length);
    while (length % divisor != 0) {
      divisor--;
    }
    rows = divisor;
    columns = length / divisor;
    down = new ColumnTransform(rows);
    across = new ColumnTransform(columns);
    cos = new double[rows][columns];
    sin = new double[rows][columns];
    for (int k = 0; k < rows; k++) {
      for (int j = 0; j < columns; j++) {
        cos[k][j] = Math.cos(-2 * Math.PI * k * j / length);
        sin[k][j] = Math.sin(-2 * Math.PI * k * j / length);
      }
    }
    foldedRe = RowMatrices.allocate(rows, columns);
    foldedIm = RowMatrices.allocate(rows, columns);
    turnedRe = RowMatrices.allocate(columns, rows);
    turnedIm = RowMatrices.allocate(columns, rows);
  }

  void apply(double[] re, double[] im) {
    for (int row = 0; row < rows; row++) {
      System.arraycopy(re, row * columns, foldedRe[row], 0, columns);
      System.arraycopy(im, row * columns, foldedIm[row], 0, columns);
    }
    down.apply(foldedRe, foldedIm, 0, columns);
    for (int row = 0; row < rows; row++) {
      RowMatrices.multiply(foldedRe[row], foldedIm[row], cos[row], sin[row]);
    }
    RowMatrices.gather(foldedRe, 0, rows, columns, turnedRe);
    RowMatrices.gather(foldedIm, 0, rows, columns, turnedIm);
    across.apply(turnedRe, turnedIm, 0, rows);
    for (int column = 0; column < columns; column++) {
      System.arraycopy(turnedRe[column], 0, re, column * rows, rows);
      System.arraycopy(turnedIm[column], 0, im, column * rows, rows);
    }
  }
}
