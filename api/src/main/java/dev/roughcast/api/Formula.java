package dev.roughcast.api;

/** Arithmetic that a user wrote. It is immutable and thread-safe, and can only compute a number. */
@FunctionalInterface
public interface Formula {
  /** Returns the value, given the variables in the order that the parameter declares them. */
  double value(double... variables);

  /** Returns whether the value may depend on the variable at this position. */
  default boolean uses(int variable) {
    return true;
  }

  /**
   * Returns a lower and an upper limit on the value while each variable lies between its own two.
   * They may be wide or infinite.
   */
  default double[] limits(double[] lows, double[] highs) {
    return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
  }
}
