package dev.roughcast.numerics.kriging;

import java.util.Arrays;

/**
 * The part of a field's mean that kriging estimates: nothing, a constant, or a constant and some
 * drift terms, each with an unknown coefficient. Do not change the arrays.
 *
 * @param constant whether a constant is unknown
 * @param drift each further term's value at each datum, as {@code drift[term][datum]}
 */
public record UnknownMean(boolean constant, double[][] drift) {
  /** Simple kriging. */
  public static final UnknownMean NONE = new UnknownMean(false, new double[0][]);

  /** Ordinary kriging. */
  public static final UnknownMean CONSTANT = new UnknownMean(true, new double[0][]);

  /** Universal kriging, or kriging with an external drift: a constant and these terms. */
  public static UnknownMean withDrift(double[][] drift) {
    return new UnknownMean(true, drift);
  }

  /** Returns the number of unknown coefficients. */
  public int count() {
    return drift.length + (constant ? 1 : 0);
  }

  /** Returns the drift's terms at one datum. */
  public double[] driftAt(int datum) {
    return Arrays.stream(drift).mapToDouble(term -> term[datum]).toArray();
  }

  /** Returns the same mean at some of the data. */
  public UnknownMean select(int[] data) {
    return new UnknownMean(
        constant,
        Arrays.stream(drift)
            .map(term -> Arrays.stream(data).mapToDouble(i -> term[i]).toArray())
            .toArray(double[][]::new));
  }
}
