package dev.roughcast.api.kernel;

import java.util.Optional;

/** A function of the difference between two places: what kernels and covariances share. */
public interface LagFunction {
  /**
   * Returns the value at a lag.
   *
   * @param lag one coordinate per axis; the caller reuses the array, so neither keep nor change it
   */
  double value(double[] lag);

  /**
   * Returns the function as one of a distance, if it is one. Schemes then tabulate it, so it is
   * evaluated a few thousand times and need not be fast.
   */
  default Optional<Radial> radial() {
    return Optional.empty();
  }

  /**
   * Returns the distance beyond which the function is 0, or infinity. The distance is that of
   * {@link #radial} if there is one, and Euclidean otherwise.
   */
  default double support() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Returns whether the lag has a time, which follows the axes of space. Through time the engine
   * refuses any other function, since it would take a time for a length.
   */
  default boolean timed() {
    return false;
  }
}
