package dev.roughcast.numerics.fourier;

/** Allocates, multiplies and transposes matrices that are held as arrays of rows. */
public final class RowMatrices {
  private RowMatrices() {}

  /**
   * Returns a length that makes an array, with its 16-byte header, fill whole cache lines. Rows
   * made together then share their alignment, which the compiler's vector loops gain from.
   */
  static int padded(int length) {
    return length < 32 ? length : (length + 9) / 8 * 8 - 2;
  }

  /** Returns rows of at least the given width. */
  public static double[][] allocate(int rows, int width) {
    return new double[rows][padded(width)];
  }

  /** Multiplies a complex row by complex factors, element by element. */
  public static void multiply(double[] re, double[] im, double[] factorRe, double[] factorIm) {
    for (int i = 0; i < factorRe.length; i++) {
      double x = re[i];
      double y = im[i];
      double c = factorRe[i];
      double s = factorIm[i];
      re[i] = x * c - y * s;
      im[i] = x * s + y * c;
    }
  }

  /** Sets {@code to[i][r] = from[first + r][i]} for r below {@code rows}, i below {@code width}. */
  public static void gather(double[][] from, int first, int rows, int width, double[][] to) {
    int r = 0;
    for (; r + 8 <= rows; r += 8) {
      gatherEight(from, first + r, width, to, r);
    }
    for (; r < rows; r++) {
      double[] row = from[first + r];
      for (int i = 0; i < width; i++) {
        to[i][r] = row[i];
      }
    }
  }

  /** The reverse, for lines {@code skip} onwards: {@code to[first + r][i] = from[skip + i][r]}. */
  static void scatter(double[][] from, int skip, int width, double[][] to, int first, int rows) {
    int r = 0;
    for (; r + 8 <= rows; r += 8) {
      scatterEight(from, skip, r, width, to, first + r);
    }
    for (; r < rows; r++) {
      double[] row = to[first + r];
      for (int i = 0; i < width; i++) {
        row[i] = from[skip + i][r];
      }
    }
  }

  // Eight rows at a time, so that each visit to a line uses a whole cache line of it.
  private static void gatherEight(double[][] from, int first, int width, double[][] to, int r) {
    double[] a = from[first];
    double[] b = from[first + 1];
    double[] c = from[first + 2];
    double[] d = from[first + 3];
    double[] e = from[first + 4];
    double[] f = from[first + 5];
    double[] g = from[first + 6];
    double[] h = from[first + 7];
    for (int i = 0; i < width; i++) {
      double[] line = to[i];
      line[r] = a[i];
      line[r + 7] = h[i];
      line[r + 1] = b[i];
      line[r + 2] = c[i];
      line[r + 3] = d[i];
      line[r + 4] = e[i];
      line[r + 5] = f[i];
      line[r + 6] = g[i];
    }
  }

  private static void scatterEight(
      double[][] from, int skip, int r, int width, double[][] to, int first) {
    double[] a = to[first];
    double[] b = to[first + 1];
    double[] c = to[first + 2];
    double[] d = to[first + 3];
    double[] e = to[first + 4];
    double[] f = to[first + 5];
    double[] g = to[first + 6];
    double[] h = to[first + 7];
    for (int i = 0; i < width; i++) {
      double[] line = from[skip + i];
      a[i] = line[r];
      h[i] = line[r + 7];
      b[i] = line[r + 1];
      c[i] = line[r + 2];
      d[i] = line[r + 3];
      e[i] = line[r + 4];
      f[i] = line[r + 5];
      g[i] = line[r + 6];
    }
  }
}
