package dev.roughcast.schemes.gaussian.circulant;

/** A stationary covariance at the lags of a lattice. */
@FunctionalInterface
public interface LatticeCovariance {
  /** Returns the covariance at a lag, in cells. */
  double at(int i, int j, int k);

  /** Returns the lag on an axis beyond which the covariance is 0; infinity if there is none. */
  default double range(int axis) {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the length with which the covariance repeats along an axis; 0 if it does not. */
  default int period(int axis) {
    return 0;
  }

  /** Returns the constant that the covariance is beyond its range, in place of 0. */
  default double level() {
    return 0;
  }

  /** Returns whether the covariance is known to be unchanged by reversing any one axis. */
  default boolean mirrored() {
    return false;
  }
}
