package dev.roughcast.kernels.spacetime;

import dev.roughcast.numerics.quadrature.SpatialFunction;

/** Takes apart a lag whose time follows its axes of space. */
record SpaceTimeLag(int space) {
  /** Returns a coordinate in space, which is 0 on an axis that the space lacks. */
  double along(double[] lag, int axis) {
    return axis < space ? lag[axis] : 0;
  }

  /** Returns the lag in time. Beside three axes of space a lag has none. */
  double time(double[] lag) {
    return lag.length > space ? lag[space] : 0;
  }

  /** Returns a function of the space at the lag's part in space, times a factor. */
  double inSpace(SpatialFunction function, double[] lag, double factor) {
    return function.at(factor * lag[0], factor * along(lag, 1), factor * along(lag, 2));
  }
}
