package dev.roughcast.schemes.fft;

/**
 * A transform down the columns of a matrix, by decimation in frequency with radices 4, 2, 3 and 5.
 *
 * <p>Each butterfly combines whole rows. The recursion is depth first, so the rows in play soon fit
 * the cache. The digit reversal moves references to rows and no data. Not thread-safe.
 */
final class ColumnTransform {
  /** Columns per call, so that the loops of one butterfly find its rows in cache. */
  private static final int CHUNK = 512;

  private final int length;
  private final double[] cos;
  private final double[] sin;
  private final int[] position;
  private final double[][] order;

  /** Prepares a length with no prime factor above 5. */
  ColumnTransform(int length) {
    this.length = length;
    cos = new double[length];
    sin = new double[length];
    position = new int[length];
    order = new double[length][];
    for (int k = 0; k < length; k++) {
      double angle = -2 * Math.PI * (2 * k > length ? k - length : k) / length;
      cos[k] = Math.cos(angle);
      sin[k] = Math.sin(angle);
      int rest = k;
      for (int n = length; n > 1; n /= radix(n)) {
        position[k] += rest % radix(n) * (n / radix(n));
        rest /= radix(n);
      }
    }
  }

  private static int radix(int n) {
    if (n % 2 == 0) {
      return n % 4 == 0 ? 4 : 2;
    }
    return n % 3 == 0 ? 3 : 5;
  }

  void apply(double[][] re, double[][] im, int from, int to) {
    if (length > 1) {
      decimate(re, im, 0, length, from, to);
      reorder(re);
      reorder(im);
    }
  }

  private void reorder(double[][] rows) {
    System.arraycopy(rows, 0, order, 0, length);
    for (int k = 0; k < length; k++) {
      rows[k] = order[position[k]];
    }
  }

  private void decimate(double[][] re, double[][] im, int first, int n, int from, int to) {
    int radix = radix(n);
    int gap = n / radix;
    int step = length / n;
    for (int k = 0; k < gap; k++) {
      for (int start = from; start < to; start += CHUNK) {
        int end = Math.min(to, start + CHUNK);
        switch (radix) {
          case 4 -> four(re, im, first + k, gap, k * step, start, end);
          case 2 -> two(re, im, first + k, gap, k * step, start, end);
          case 3 -> three(re, im, first + k, gap, k * step, start, end);
          default -> five(re, im, first + k, gap, k * step, start, end);
        }
      }
    }
    for (int part = 0; gap > 1 && part < radix; part++) {
      decimate(re, im, first + part * gap, gap, from, to);
    }
  }

  // In each butterfly a is the first row, and output q is turned by root number q * turn.

  private void two(double[][] re, double[][] im, int a, int gap, int turn, int from, int to) {
    Butterflies.two(re[a], re[a + gap], from, to);
    Butterflies.two(im[a], im[a + gap], from, to);
    if (turn != 0) {
      Butterflies.turn(re[a + gap], im[a + gap], cos[turn], sin[turn], from, to);
    }
  }

  private void three(double[][] re, double[][] im, int a, int gap, int turn, int from, int to) {
    Butterflies.three(re[a], re[a + gap], re[a + 2 * gap], from, to);
    Butterflies.three(im[a], im[a + gap], im[a + 2 * gap], from, to);
    cross(re, im, a + gap, a + 2 * gap, turn, 2 * turn, from, to);
  }

  private void four(double[][] re, double[][] im, int a, int gap, int turn, int from, int to) {
    int b = a + gap;
    int c = b + gap;
    int d = c + gap;
    Butterflies.four(re[a], re[b], re[c], re[d], from, to);
    Butterflies.four(im[a], im[b], im[c], im[d], from, to);
    if (turn != 0) {
      Butterflies.turn(re[c], im[c], cos[2 * turn], sin[2 * turn], from, to);
    }
    cross(re, im, b, d, turn, 3 * turn, from, to);
  }

  private void five(double[][] re, double[][] im, int a, int gap, int turn, int from, int to) {
    int b = a + gap;
    int c = b + gap;
    int d = c + gap;
    int e = d + gap;
    Butterflies.fiveSines(re[b], re[c], re[d], re[e], from, to);
    Butterflies.fiveCosines(re[a], re[b], re[c], from, to);
    Butterflies.fiveSines(im[b], im[c], im[d], im[e], from, to);
    Butterflies.fiveCosines(im[a], im[b], im[c], from, to);
    cross(re, im, b, e, turn, 4 * turn, from, to);
    cross(re, im, c, d, 2 * turn, 3 * turn, from, to);
  }

  private void cross(
      double[][] re, double[][] im, int p, int q, int pTurn, int qTurn, int from, int to) {
    if (pTurn == 0) {
      Butterflies.cross(re[p], im[p], re[q], im[q], from, to);
    } else {
      Butterflies.crossAndTurn(
          re[p], im[p], re[q], im[q], cos[pTurn], sin[pTurn], cos[qTurn], sin[qTurn], from, to);
    }
  }
}
