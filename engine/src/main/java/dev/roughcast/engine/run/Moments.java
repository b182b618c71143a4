package dev.roughcast.engine.run;

import java.io.Serializable;

/**
 * The size, mean, spread and range of some values.
 *
 * @param count how many
 * @param mean their mean
 * @param squares the sum of their squared distances from the mean
 * @param min the least, or NaN if any is
 * @param max the greatest, or NaN if any is
 */
public record Moments(double count, double mean, double squares, double min, double max)
    implements Serializable {
  /** The moments of no values. */
  public static final Moments NONE =
      new Moments(0, 0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  static Moments of(double[] values, int n) {
    double shift = values[0];
    double sum = 0;
    double squares = 0;
    double min = shift;
    double max = shift;
    for (int i = 0; i < n; i++) {
      double value = values[i];
      sum += value - shift;
      squares += (value - shift) * (value - shift);
      // Rarely taken branches are much quicker here than Math.min and Math.max.
      if (!(value >= min && value <= max)) {
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
    }

    return new Moments(n, shift + sum / n, Math.max(0, squares - sum * (sum / n)), min, max);
  }

  boolean finite() {
    return Double.isFinite(min) && Double.isFinite(max);
  }

  /** Returns the moments of both sets of values together. */
  public Moments plus(Moments other) {
    if (other.count == 0) {
      return this;
    }
    double total = count + other.count;
    double gap = other.mean - mean;
    return new Moments(
        total,
        mean + gap * (other.count / total),
        squares + other.squares + gap * (count * other.count / total) * gap,
        Math.min(min, other.min),
        Math.max(max, other.max));
  }
}
