package dev.roughcast.schemes.fft;

/**
 * The inner loops of the tuned transform, each over a range of columns of a few rows.
 *
 * <p>The just-in-time compiler turns a loop into vector instructions only if it is short and uses
 * one index for every array. So a butterfly is split into a real part, applied to real and
 * imaginary rows apart, and a part that crosses them and applies the twiddle factors. A radix-4
 * butterfly in one loop is too long, and takes twice the time.
 */
final class Butterflies {
  private static final double SIN_3 = Math.sqrt(3) / 2;
  private static final double COS_5_GAP = Math.sqrt(5) / 4;
  private static final double SIN_5_FIRST = Math.sin(2 * Math.PI / 5);
  private static final double SIN_5_SECOND = Math.sin(4 * Math.PI / 5);

  private Butterflies() {}

  /** Leaves outputs 0 and 1 in a and b. */
  static void two(double[] a, double[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      double x = a[i];
      double y = b[i];
      a[i] = x + y;
      b[i] = x - y;
    }
  }

  /** Leaves output 0 in a; crossing b with c gives 1 and 2. */
  static void three(double[] a, double[] b, double[] c, int from, int to) {
    for (int i = from; i < to; i++) {
      double x = a[i];
      double y = b[i];
      double z = c[i];
      double sum = y + z;
      a[i] = x + sum;
      b[i] = x - 0.5 * sum;
      c[i] = SIN_3 * (y - z);
    }
  }

  /** Leaves outputs 0 and 2 in a and c; crossing b with d gives 1 and 3. */
  static void four(double[] a, double[] b, double[] c, double[] d, int from, int to) {
    for (int i = from; i < to; i++) {
      double w = a[i];
      double x = b[i];
      double y = c[i];
      double z = d[i];
      double even = w + y;
      double odd = x + z;
      a[i] = even + odd;
      c[i] = even - odd;
      b[i] = w - y;
      d[i] = x - z;
    }
  }

  /** The first half of radix 5: sums go to b and c, and the sine terms to e and d. */
  static void fiveSines(double[] b, double[] c, double[] d, double[] e, int from, int to) {
    for (int i = from; i < to; i++) {
      double w = b[i];
      double x = c[i];
      double y = d[i];
      double z = e[i];
      double outer = w - z;
      double inner = x - y;
      b[i] = w + z;
      c[i] = x + y;
      e[i] = SIN_5_FIRST * outer + SIN_5_SECOND * inner;
      d[i] = SIN_5_SECOND * outer - SIN_5_FIRST * inner;
    }
  }

  /** The second half: leaves output 0 in a; b with e gives 1 and 4, and c with d gives 2 and 3. */
  static void fiveCosines(double[] a, double[] b, double[] c, int from, int to) {
    for (int i = from; i < to; i++) {
      double x = a[i];
      double y = b[i];
      double z = c[i];
      double sum = y + z;
      double middle = x - 0.25 * sum;
      double gap = COS_5_GAP * (y - z);
      a[i] = x + sum;
      b[i] = middle + gap;
      c[i] = middle - gap;
    }
  }

  /** Replaces the complex rows p and q by p - i q and p + i q. */
  static void cross(double[] pr, double[] pi, double[] qr, double[] qi, int from, int to) {
    for (int i = from; i < to; i++) {
      double a = pr[i];
      double b = pi[i];
      double c = qr[i];
      double d = qi[i];
      pr[i] = a + d;
      pi[i] = b - c;
      qr[i] = a - d;
      qi[i] = b + c;
    }
  }

  /** Crosses p and q, and multiplies them by pc + i ps and qc + i qs. */
  static void crossAndTurn(
      double[] pr,
      double[] pi,
      double[] qr,
      double[] qi,
      double pc,
      double ps,
      double qc,
      double qs,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      double a = pr[i];
      double b = pi[i];
      double c = qr[i];
      double d = qi[i];
      double xr = a + d;
      double xi = b - c;
      double yr = a - d;
      double yi = b + c;
      pr[i] = xr * pc - xi * ps;
      pi[i] = xr * ps + xi * pc;
      qr[i] = yr * qc - yi * qs;
      qi[i] = yr * qs + yi * qc;
    }
  }

  /** Multiplies a complex row by cos + i sin. */
  static void turn(double[] re, double[] im, double cos, double sin, int from, int to) {
    for (int i = from; i < to; i++) {
      double x = re[i];
      double y = im[i];
      re[i] = x * cos - y * sin;
      im[i] = x * sin + y * cos;
    }
  }
}
