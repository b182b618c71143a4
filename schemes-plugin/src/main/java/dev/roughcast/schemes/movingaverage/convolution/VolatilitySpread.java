package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.plan.Sampling;

/** Warns where a volatility spans so much that a transform's rounding swamps its lowest values. */
public final class VolatilitySpread {
  /** A transform rounds at 1e-16 of its largest input, so this spread leaves about 6 digits. */
  private static final double LARGEST_SPREAD = 1e10;

  private VolatilitySpread() {}

  /** Returns the largest of some values, and at least 0. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      if (value > largest) {
        largest = value;
      }
    }
    return largest;
  }

  /**
   * Checks the first values of sigma, which lie about the nodes, against the largest that went into
   * the transform.
   */
  public static void check(double[] sigma, int count, double largest, Sampling sampling) {
    double floor = largest / LARGEST_SPREAD;
    for (int i = 0; i < count; i++) {
      if (sigma[i] < floor && sigma[i] > 0) {
        sampling.warn(
            "the volatility spans more than a factor of 1e10, so where it is lowest the field may"
                + " be lost in the transform's rounding, about 1e-16 of its largest values");
        return;
      }
    }
  }
}
