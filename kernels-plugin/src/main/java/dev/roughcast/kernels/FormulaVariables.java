package dev.roughcast.kernels;

import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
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
}
