package dev.roughcast.numerics.special;

import java.util.Arrays;

/**
 * The exponential of many values, within 2 units in the last place and in under half the time of
 * {@link Math#exp}: exp(x) = 2^(k / 256) exp(r), by a table and a short series (Tang, ACM TOMS 15,
 * 1989).
 */
public final class Exponentials {
  private static final int STEPS = 256;
  private static final double PER_STEP = STEPS / Math.log(2);

  // ln(2) / 256 in two parts; the first has so few bits that its multiples are exact.
  private static final double STEP_HIGH = 0x1.62e42fep-9;
  private static final double STEP_LOW = 0x1.f473de6af278fp-38;

  /** Adding this rounds to a whole number, which is then the low bits of the sum. */
  private static final double ROUNDER = 0x1.8p52;

  private static final long[] POWERS = new long[STEPS];

  static {
    Arrays.setAll(POWERS, k -> Double.doubleToRawLongBits(StrictMath.pow(2, (double) k / STEPS)));
  }

  private Exponentials() {}

  /** Sets {@code out[i] = exp(factor * values[i])} for i from {@code from} to {@code to - 1}. */
  public static void fill(double[] values, double factor, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double x = factor * values[i];
      out[i] = Math.abs(x) < 700 ? moderate(x) : Math.exp(x);
    }
  }

  private static double moderate(double x) {
    double sum = x * PER_STEP + ROUNDER;
    int k = (int) Double.doubleToRawLongBits(sum);
    double steps = sum - ROUNDER;
    double r = x - steps * STEP_HIGH - steps * STEP_LOW;
    double power = Double.longBitsToDouble(POWERS[k & (STEPS - 1)] + ((long) (k >> 8) << 52));
    double square = r * r;
    return power + power * (r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24)));
  }
}
