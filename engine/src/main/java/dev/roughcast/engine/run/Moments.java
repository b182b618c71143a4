package dev.roughcast.engine.run;

/**
 * The size, mean, spread and range of some values.
 *
 * @param count how many
 * @param mean their mean
 * @param squares the sum of their squared distances from the mean
 * @param min the least, or NaN if any is
 * @param max the greatest, or NaN if any is
 */
public record Moments(double count, double mean, double squares, double min, double max) {
  static final Moments NONE =
      new Moments(0, 0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  static Moments of(double[] values) {
    double shift = values[0];
    double sum = 0;
    double squares = 0;
    double min = shift;
    double max = shift;
    for (double value : values) {
      sum += value - shift;
      squares += (value - shift) * (value - shift);
      // Rarely taken branches are much quicker here than Math.min and Math.max.
      if (!(value >= min && value <= max)) {
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
    }
    int n = values.length;
    return new Moments(n, shift + sum / n, Math.max(0, squares - sum * (sum / n)), min, max);
  }

  boolean finite() {
    return Double.isFinite(min) && Double.isFinite(max);
  }

  Moments plus(Moments other) {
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
