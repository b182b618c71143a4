package dev.roughcast.numerics.linear;

/**
 * Adds weighted rows to another. The compiler vectorises a loop only if it is short and all its
 * arrays share one index, so the rows are taken up to five at a time.
 */
public final class RowSums {
  private RowSums() {}

  /**
   * Adds {@code weights[first + r] * rows[r][i]} to {@code out[i]}, for r below {@code count} and i
   * from {@code from} to {@code to - 1}.
   */
  public static void add(
      double[] out, double[][] rows, int count, double[] weights, int first, int from, int to) {
    int r = 0;
    while (r < count) {
      int group = group(count - r);
      switch (group) {
        case 1 -> addOne(out, rows, r, weights, first + r, from, to);
        case 3 -> addThree(out, rows, r, weights, first + r, from, to);
        case 4 -> addFour(out, rows, r, weights, first + r, from, to);
        default -> addFive(out, rows, r, weights, first + r, from, to);
      }
      r += group;
    }
  }

  /**
   * Returns how many of the rows that are left to take next, so that few are left to be taken
   * singly.
   */
  private static int group(int left) {
    return switch (left) {
      case 1, 2 -> 1;
      case 3, 6, 7 -> 3;
      case 4, 8 -> 4;
      default -> 5;
    };
  }

  private static void addOne(
      double[] out, double[][] rows, int s, double[] w, int at, int from, int to) {
    double[] a = rows[s];
    double wa = w[at];
    for (int i = from; i < to; i++) {
      out[i] += wa * a[i];
    }
  }

  private static void addThree(
      double[] out, double[][] rows, int s, double[] w, int at, int from, int to) {
    double[] a = rows[s];
    double[] b = rows[s + 1];
    double[] c = rows[s + 2];
    double wa = w[at];
    double wb = w[at + 1];
    double wc = w[at + 2];
    for (int i = from; i < to; i++) {
      out[i] += wa * a[i] + wb * b[i] + wc * c[i];
    }
  }

  private static void addFour(
      double[] out, double[][] rows, int s, double[] w, int at, int from, int to) {
    double[] a = rows[s];
    double[] b = rows[s + 1];
    double[] c = rows[s + 2];
    double[] d = rows[s + 3];
    double wa = w[at];
    double wb = w[at + 1];
    double wc = w[at + 2];
    double wd = w[at + 3];
    for (int i = from; i < to; i++) {
      out[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }

  private static void addFive(
      double[] out, double[][] rows, int s, double[] w, int at, int from, int to) {
    double[] a = rows[s];
    double[] b = rows[s + 1];
    double[] c = rows[s + 2];
    double[] d = rows[s + 3];
    double[] e = rows[s + 4];
    double wa = w[at];
    double wb = w[at + 1];
    double wc = w[at + 2];
    double wd = w[at + 3];
    double we = w[at + 4];
    for (int i = from; i < to; i++) {
      out[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i] + we * e[i];
    }
  }
}
