package dev.roughcast.api;

import java.math.BigDecimal;
import java.util.StringJoiner;

/**
 * The finite numbers that a parameter allows.
 *
 * @param min the lower end, or negative infinity
 * @param minIncluded whether {@code min} itself is allowed
 * @param max the upper end, or positive infinity
 * @param maxIncluded whether {@code max} itself is allowed
 */
public record Range(double min, boolean minIncluded, double max, boolean maxIncluded) {
  static final Range ALL =
      new Range(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false);

  /** Returns whether the value is allowed. NaN never is. */
  public boolean contains(double value) {
    return (minIncluded ? value >= min : value > min) && (maxIncluded ? value <= max : value < max);
  }

  /** Returns the range in words, such as "above 0 and at most 2"; empty if it has no end. */
  @Override
  public String toString() {
    StringJoiner words = new StringJoiner(" and ");
    if (Double.isFinite(min)) {
      words.add((minIncluded ? "at least " : "above ") + plain(min));
    }
    if (Double.isFinite(max)) {
      words.add((maxIncluded ? "at most " : "below ") + plain(max));
    }
    return words.toString();
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
