package dev.roughcast.inference.validation;

import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.validation.CrossValidation;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** How the uncertainty that a model states compares with its errors in a cross-validation. */
public enum Calibration {
  /** The errors are about as large as the model says. */
  RIGHT,
  /** They differ, but by no more than chance explains. */
  UNSURE,
  /** They are larger. */
  UNDERSTATED,
  /** They are smaller. */
  OVERSTATED;

  /**
   * A sign counts beyond this many standard errors, which chance reaches about once in 400 times.
   */
  static final double SIGNIFICANT = 3;

  /**
   * Errors within this factor of the stated ones change few decisions, however sure the difference
   * is.
   */
  static final double TOLERATED_FACTOR = 1.2;

  /**
   * Judges a result, given for each datum the number of a unit within which errors may be alike.
   */
  public static Calibration of(CrossValidation result, int[] units) {
    double meanSquare = result.scores().meanSquaredZ();
    double ratio = Math.sqrt(meanSquare);
    if (Math.max(ratio, 1 / ratio) <= TOLERATED_FACTOR) {
      return RIGHT;
    }
    double relativeError =
        standardError(result.predicted(), units, i -> Math.pow(result.z(i), 2) / meanSquare, 2);
    if (Math.abs(Math.log(meanSquare)) > SIGNIFICANT * relativeError) {
      return ratio > 1 ? UNDERSTATED : OVERSTATED;
    }
    return UNSURE;
  }

  /**
   * Returns the standard error of a mean over the data, from the spread between units. It is at
   * least that of independent terms with a given variance, since a few data can hide their own
   * spread.
   */
  static double standardError(
      int[] predicted, int[] units, IntToDoubleFunction term, double leastVariance) {
    double mean = Arrays.stream(predicted).mapToDouble(term).average().orElse(0);
    double[] sums = new double[units.length];
    Arrays.stream(predicted).forEach(i -> sums[units[i]] += term.applyAsDouble(i) - mean);
    double variance = Vectors.dot(sums, sums) / predicted.length;
    return Math.sqrt((variance > leastVariance ? variance : leastVariance) / predicted.length);
  }
}
