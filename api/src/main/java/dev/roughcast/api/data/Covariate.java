package dev.roughcast.api.data;

/**
 * A known quantity that changes with the place, such as the height of the ground. A place has three
 * coordinates, which are 0 beyond the dimension. Immutable and thread-safe. Implemented by
 * Roughcast only.
 */
public interface Covariate {
  /**
   * Returns the value at a place. It is finite everywhere: a place that is not covered has a value
   * from nearby.
   */
  double value(double... place);

  /** Returns whether it is known at a place. */
  boolean covers(double... place);

  /** Returns whether the value may change along an axis. */
  boolean uses(int axis);

  /** Returns a lower and an upper limit on the value in the box between two corners. */
  double[] limits(double[] lows, double[] highs);
}
