package dev.roughcast.inference.data;

/** The quantiles of a sample. */
public final class Quantiles {
  private Quantiles() {}

  /** Interpolates between sorted values, as R and NumPy do by default. */
  public static double of(double[] sorted, double share) {
    double at = share * (sorted.length - 1);
    double low = sorted[(int) at];
    return at % 1 == 0 || Double.isInfinite(low)
        ? low
        : low + at % 1 * (sorted[(int) at + 1] - low);
  }
}
