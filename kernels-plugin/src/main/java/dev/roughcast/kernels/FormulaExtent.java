package dev.roughcast.kernels;

import static dev.roughcast.kernels.FormulaVariables.COUNT;
import static dev.roughcast.kernels.FormulaVariables.DISTANCE;
import static dev.roughcast.kernels.FormulaVariables.LAG;
import static dev.roughcast.kernels.FormulaVariables.S;
import static dev.roughcast.kernels.FormulaVariables.T;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Axes;

/** Where a formula kernel ends: at a radius in space and, through time, at a duration. */
public record FormulaExtent(double radius, double duration, Axes axes) {
  /** Returns the length of the longest lag inside, over all the axes. */
  double support() {
    return axes.timed() ? Math.hypot(radius, duration) : radius;
  }

  boolean excludes(double[] lag) {
    double squared = 0;
    for (int axis = 0; axis < Math.min(lag.length, axes.space()); axis++) {
      squared += lag[axis] * lag[axis];
    }
    return squared > radius * radius || (axes.timed() && Math.abs(lag[axes.space()]) > duration);
  }

  /** Returns the limits of a formula that is cut off here, for a place and a box of lags. */
  double[] limits(Formula formula, double[] place, double[] low, double[] high) {
    return limits(formula, place, false, low, high);
  }

  /** The same, where the place is t or, if it is the {@code source}, s. */
  double[] limits(Formula formula, double[] place, boolean source, double[] low, double[] high) {
    double[] lows = new double[COUNT];
    double[] highs = new double[COUNT];
    boolean cut = false;
    for (int axis = 0; axis < low.length; axis++) {
      double nearest = Math.max(0, Math.max(low[axis], -high[axis]));
      double furthest = Math.max(-low[axis], high[axis]);
      if (!axes.isTime(axis)) {
        lows[DISTANCE] = Math.hypot(lows[DISTANCE], nearest);
        highs[DISTANCE] = Math.hypot(highs[DISTANCE], furthest);
      } else if (nearest > duration) {
        return new double[2];
      } else {
        cut = furthest > duration;
      }
      lows[LAG + axis] = low[axis];
      highs[LAG + axis] = high[axis];
      lows[T + axis] = place[axis] + (source ? low[axis] : 0);
      highs[T + axis] = place[axis] + (source ? high[axis] : 0);
      lows[S + axis] = place[axis] - (source ? 0 : high[axis]);
      highs[S + axis] = place[axis] - (source ? 0 : low[axis]);
    }
    if (lows[DISTANCE] > radius) {
      return new double[2];
    }
    cut |= highs[DISTANCE] > radius;
    highs[DISTANCE] = Math.min(highs[DISTANCE], radius);
    double[] limits = formula.limits(lows, highs);
    return cut ? new double[] {Math.min(0, limits[0]), Math.max(0, limits[1])} : limits;
  }
}
