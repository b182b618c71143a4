package dev.roughcast.kernels;

import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import java.util.stream.IntStream;

/**
 * The variables of a kernel's or a covariance's formula: r, the lag t - s, the place t and the
 * place s.
 */
public final class FormulaVariables {
  /** The position of the lag's length r. */
  public static final int DISTANCE = 0;

  /** The position of x, which y and z follow. */
  public static final int LAG = 1;

  /** The position of tx, which ty and tz follow. */
  public static final int T = 4;

  /** The position of sx, which sy and sz follow. */
  public static final int S = 7;

  /** The number of variables. */
  public static final int COUNT = 10;

  private FormulaVariables() {}

  /** Declares the key {@code formula}, with these variables. */
  public static Parameter<Formula> parameter(String meaning) {
    return Parameter.formula(
        "formula", meaning, "r", "x", "y", "z", "tx", "ty", "tz", "sx", "sy", "sz");
  }

  /** Returns whether a formula has a coordinate of either place, and not just their lag. */
  public static boolean usesPlaces(Formula formula) {
    return IntStream.range(T, COUNT).anyMatch(formula::uses);
  }

  /** Returns r: the length of a lag in space, without any time. */
  public static double distance(double[] lag, Axes axes) {
    double squared = 0;
    for (int axis = 0; axis < lag.length; axis++) {
      squared += axes.isTime(axis) ? 0 : lag[axis] * lag[axis];
    }
    return Math.sqrt(squared);
  }

  /** Refuses, through time, a formula that would give the same field at every time. */
  public static void requireTime(Formula formula, Axes axes, String remedy) {
    if (!axes.timed()) {
      return;
    }
    if (axes.space() == 3) {
      throw InputException.at(
          "formula",
          "has no t beside three axes of space; use a gaussian field with a separable covariance");
    }
    if (IntStream.of(LAG, T, S).noneMatch(first -> formula.uses(first + axes.space()))) {
      throw InputException.at(
          "formula",
          "does not use the lag in time t, and r is the distance in space alone; " + remedy);
    }
  }
}
