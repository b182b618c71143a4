package dev.roughcast.numerics.truncation;

import org.apache.commons.math3.special.Erf;

/**
 * The probability that two standard normal values both lie in one interval, by their correlation.
 * Immutable.
 *
 * <p>The derivative of the bivariate normal distribution function by the correlation is its density
 * (Plackett, Biometrika 41, 1954). With the correlation written as the cosine of an angle that is
 * smooth, and it is integrated from the angle 0, where the two values are one.
 */
public final class IntervalPair {
  /** The table has this many steps in the sine of half the angle, which gives about 1e-7. */
  private static final int STEPS = 2048;

  private final double[] table = new double[STEPS + 1];

  /** Takes the interval's ends, which may be infinite. */
  public IntervalPair(double lower, double upper) {
    table[0] = (Erf.erf(upper / Math.sqrt(2)) - Erf.erf(lower / Math.sqrt(2))) / 2;
    for (int n = 1; n <= STEPS; n++) {
      double from = 2 * Math.asin((n - 1.0) / STEPS);
      double to = 2 * Math.asin((double) n / STEPS);
      double angle = (from + to) / 2;
      table[n] =
          table[n - 1]
              - (to - from)
                  * (density(lower, lower, angle)
                      + density(upper, upper, angle)
                      - 2 * density(lower, upper, angle));
    }
  }

  /** Returns the density at a corner, times the sine of the angle. */
  private static double density(double a, double b, double angle) {
    if (Double.isInfinite(a) || Double.isInfinite(b)) {
      return 0;
    }
    double across = (a - b) / Math.sin(angle / 2);
    double along = (a + b) / Math.cos(angle / 2);
    return Math.exp(-(across * across + along * along) / 8) / (2 * Math.PI);
  }

  /** Returns the probability at a correlation. */
  public double at(double correlation) {
    double position = STEPS * Math.sqrt(Math.max(0, Math.min(1, (1 - correlation) / 2)));
    int left = Math.min(STEPS - 1, (int) position);
    return table[left] + (position - left) * (table[left + 1] - table[left]);
  }
}
