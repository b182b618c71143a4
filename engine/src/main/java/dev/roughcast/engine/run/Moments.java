package dev.roughcast.engine.run;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * The size, mean, spread and range of some values.
 *
 * @param count how many
 * @param mean their mean
 * @param squares the sum of their squared distances from the mean
 * @param min the least, or NaN if any is
 * @param max the greatest, or NaN if any is
 * @param missing how many more places lie outside a mask
 * @param parts those of each variable among several, and of each class's indicator, by layer
 */
public record Moments(
    double count,
    double mean,
    double squares,
    double min,
    double max,
    double missing,
    Map<String, Moments> parts)
    implements Serializable {
  /** Values with gaps are gathered this many at a time, so that no sample is copied whole. */
  private static final int BLOCK = 4096;

  /** The moments of no values. */
  public static final Moments NONE =
      new Moments(0, 0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** Takes the moments of values of which none is missing. */
  public Moments(double count, double mean, double squares, double min, double max) {
    this(count, mean, squares, min, max, 0, Map.of());
  }

  /** Returns the moments of so many values that are 1, among others that are 0. */
  static Moments ofIndicator(double ones, double count) {
    return count == 0
        ? NONE
        : new Moments(
            count, ones / count, ones * (1 - ones / count), ones < count ? 0 : 1, ones > 0 ? 1 : 0);
  }

  /** Returns the same moments with these parts. */
  public Moments with(Map<String, Moments> others) {
    return new Moments(count, mean, squares, min, max, missing, others);
  }

  /** Returns the moments of those of the first n values that are not NaN. */
  static Moments ofPresent(double[] values, int n) {
    double[] present = new double[Math.min(n, BLOCK)];
    Moments all = NONE;
    for (int next = 0; next < n; ) {
      int count = 0;
      for (; next < n && count < present.length; next++) {
        present[count] = values[next];
        count += Double.isNaN(values[next]) ? 0 : 1;
      }
      all = count == 0 ? all : all.plus(of(present, count));
    }
    return new Moments(all.count, all.mean, all.squares, all.min, all.max, n - all.count, Map.of());
  }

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
    return count == 0 || (Double.isFinite(min) && Double.isFinite(max));
  }

  /** Returns the moments of both sets of values together. */
  public Moments plus(Moments other) {
    Map<String, Moments> both = new HashMap<>(parts);
    other.parts.forEach((layer, part) -> both.merge(layer, part, Moments::plus));
    if (other.count == 0) {
      return new Moments(count, mean, squares, min, max, missing + other.missing, both);
    }
    double total = count + other.count;
    double gap = other.mean - mean;
    return new Moments(
        total,
        mean + gap * (other.count / total),
        squares + other.squares + gap * (count * other.count / total) * gap,
        Math.min(min, other.min),
        Math.max(max, other.max),
        missing + other.missing,
        both);
  }
}
