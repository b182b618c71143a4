package dev.roughcast.inference.coregionalization;

import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.variogram.EmpiricalVariogram;
import dev.roughcast.inference.variogram.Variograms;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * What the data show of two variables, or of one with itself, by distance.
 *
 * @param byCovariance whether the classes hold cross-covariances, since the two share few places
 * @param shared the number of places that have both
 * @param correlation that of the two at those places, or NaN if they are too few
 * @param atZero their mean product at those places
 */
record PairVariogram(
    int first,
    int second,
    EmpiricalVariogram variogram,
    boolean byCovariance,
    int shared,
    double correlation,
    double atZero) {
  /**
   * A cross-variogram needs this many shared places, or half of the scarcer variable's. With fewer,
   * most of what the data tell would be thrown away.
   */
  private static final int ENOUGH_SHARED = 200;

  /** Fewer shared places than this give a correlation to no better than 0.2. */
  private static final int LEAST_FOR_NUGGET = 30;

  static PairVariogram measure(VariableData data, int first, int second, Variograms variograms) {
    if (first == second) {
      ObservedField field = data.each().get(first).residuals();
      double[] values = field.present().toArray();
      return new PairVariogram(
          first,
          first,
          variograms.cross(field.places(), values, values),
          false,
          values.length,
          1,
          Math.pow(data.deviation(first), 2));
    }
    Places both = data.places(first, second);
    double[] values = data.residuals(first, second);
    int count = data.each().get(first).sites().size();
    // The first variable's places are distinct, so they keep their own numbers.
    int[] place = both.plain().distinct(data.extent().axes().sphere()).index();
    int[] common = IntStream.range(count, place.length).filter(i -> place[i] < count).toArray();
    double[] a = Arrays.stream(common).mapToDouble(i -> values[place[i]]).toArray();
    double[] b = Arrays.stream(common).mapToDouble(i -> values[i]).toArray();
    boolean few =
        common.length < 2
            || (common.length < ENOUGH_SHARED
                && 2 * common.length < Math.min(count, place.length - count));
    return new PairVariogram(
        first,
        second,
        few
            ? variograms.covariance(both, values)
            : variograms.cross(both.select(common).plain(), a, b),
        few,
        common.length,
        common.length > 2 ? new PearsonsCorrelation().correlation(a, b) : Double.NaN,
        Vectors.dot(a, b) / common.length);
  }

  /** Returns whether the data tell how much of their nuggets the two share. */
  boolean showsNugget() {
    return !byCovariance || shared >= LEAST_FOR_NUGGET;
  }
}
