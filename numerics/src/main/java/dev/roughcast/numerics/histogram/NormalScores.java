package dev.roughcast.numerics.histogram;

import dev.roughcast.api.error.InputException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * The increasing map between a histogram and the standard normal law. Immutable.
 *
 * <p>A datum's score is the normal quantile of the middle of its share of the weight. Equal data
 * share one score, and keep their whole share on the way back, so that a spike of zeros stays one.
 * Between the data the map is linear in the score. Beyond them the values are uniform, out to a
 * limit on each side.
 */
public final class NormalScores {
  private static final double ROOT_TWO = Math.sqrt(2);

  private final double[] distinct;
  private final double[] scores;

  /** The corners of the way back: a datum has one, and a group of equal data has two. */
  private final double[] cornerScores;

  private final double[] cornerValues;
  private final double lower;
  private final double upper;

  private NormalScores(
      double[] distinct,
      double[] scores,
      double[] cornerScores,
      double[] cornerValues,
      double lower,
      double upper) {
    this.distinct = distinct;
    this.scores = scores;
    this.cornerScores = cornerScores;
    this.cornerValues = cornerValues;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the map of data that all count the same, with the default limits. */
  public static NormalScores of(double[] values) {
    double[] weights = new double[values.length];
    Arrays.fill(weights, 1);
    return of(values, weights);
  }

  /**
   * Returns the map of data with weights above 0. Each limit lies as far beyond the outermost datum
   * as that lies beyond the next, but data that are not negative have no limit below 0.
   *
   * @throws InputException unless the data have two different values
   */
  public static NormalScores of(double[] values, double[] weights) {
    double[] sorted = Arrays.stream(values).map(value -> value + 0.0).sorted().toArray();
    int last = sorted.length - 1;
    if (last < 1 || sorted[0] == sorted[last]) {
      throw new InputException("normal scores need at least two different values");
    }
    double[] distinct =
        IntStream.rangeClosed(0, last)
            .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
            .mapToDouble(i -> sorted[i])
            .toArray();
    double total = Arrays.stream(weights).sum();
    double[] shares = new double[distinct.length];
    int[] counts = new int[distinct.length];
    for (int i = 0; i < values.length; i++) {
      int group = Arrays.binarySearch(distinct, values[i] + 0.0);
      shares[group] += weights[i] / total;
      counts[group]++;
    }
    double[] scores = new double[distinct.length];
    DoubleStream.Builder cornerScores = DoubleStream.builder();
    DoubleStream.Builder cornerValues = DoubleStream.builder();
    double below = 0;
    for (int group = 0; group < distinct.length; group++) {
      scores[group] = quantile(below + shares[group] / 2);
      double half = shares[group] / counts[group] / 2;
      if (counts[group] > 1) {
        cornerScores.add(quantile(below + half)).add(quantile(below + shares[group] - half));
        cornerValues.add(distinct[group]);
      } else {
        cornerScores.add(scores[group]);
      }
      cornerValues.add(distinct[group]);
      below += shares[group];
    }
    double lower = 2 * sorted[0] - sorted[1];
    return new NormalScores(
        distinct,
        scores,
        cornerScores.build().toArray(),
        cornerValues.build().toArray(),
        sorted[0] >= 0 ? Math.max(0, lower) : lower,
        2 * sorted[last] - sorted[last - 1]);
  }

  /** Rounding must not carry a tiny last share to a probability of 1. */
  private static double quantile(double probability) {
    double inside = Math.max(Math.ulp(1.0), Math.min(1 - Math.ulp(1.0), probability));
    return -ROOT_TWO * Erf.erfcInv(2 * inside);
  }

  /** Returns the chance that a standard normal value is below a score. */
  private static double below(double score) {
    return Erf.erfc(-score / ROOT_TWO) / 2;
  }

  /** Returns the same map with other limits, which must not lie within the data's range. */
  public NormalScores within(double least, double greatest) {
    return new NormalScores(distinct, scores, cornerScores, cornerValues, least, greatest);
  }

  /** Returns the limit of the lower tail. */
  public double lower() {
    return lower;
  }

  /** Returns the limit of the upper tail. */
  public double upper() {
    return upper;
  }

  /**
   * Returns the score of a datum, or of any value between the limits. At or beyond a limit that is
   * no datum it is infinite.
   */
  public double score(double value) {
    int group = Arrays.binarySearch(distinct, value + 0.0);
    if (group >= 0) {
      return scores[group];
    }
    int last = cornerValues.length - 1;
    if (value <= lower || value >= upper) {
      return value <= lower ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (value < cornerValues[0]) {
      return quantile(below(cornerScores[0]) * (value - lower) / (cornerValues[0] - lower));
    }
    if (value > cornerValues[last]) {
      return -quantile(below(-cornerScores[last]) * (upper - value) / (upper - cornerValues[last]));
    }
    return between(cornerValues, cornerScores, value);
  }

  /** Returns the value that has a score. */
  public double value(double score) {
    int last = cornerScores.length - 1;
    if (score < cornerScores[0]) {
      return lower + (cornerValues[0] - lower) * (below(score) / below(cornerScores[0]));
    }
    if (score > cornerScores[last]) {
      return upper - (upper - cornerValues[last]) * (below(-score) / below(-cornerScores[last]));
    }
    return Double.isNaN(score) ? score : between(cornerScores, cornerValues, score);
  }

  private static double between(double[] from, double[] to, double at) {
    int found = Arrays.binarySearch(from, at + 0.0);
    if (found >= 0) {
      return to[found];
    }
    int right = Math.max(1, Math.min(from.length - 1, -found - 1));
    return to[right - 1]
        + (to[right] - to[right - 1]) * (at - from[right - 1]) / (from[right] - from[right - 1]);
  }
}
