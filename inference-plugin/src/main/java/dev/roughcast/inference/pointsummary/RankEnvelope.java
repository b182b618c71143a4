package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.error.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The global envelope test by extreme rank length (Myllymaki, Mrkvicka, Grabarnik, Seijo and Hahn,
 * J. R. Stat. Soc. B 79, 2017). At each distance, every curve gets its rank from the nearer end. A
 * curve is the more extreme the lower its lowest rank, then its second lowest, and so on.
 *
 * @param pValue the share of all the curves that are at least as extreme as the data's
 * @param lower with {@code upper}, the range of the curves that the test would not reject, or NaN
 *     where some curve is undefined
 * @param mean that of the simulated curves
 */
record RankEnvelope(double pValue, double[] lower, double[] upper, double[] mean) {
  /** Tests a curve against simulated ones at some level. */
  static RankEnvelope of(double[] observed, List<double[]> simulated, double level) {
    List<double[]> curves = Stream.concat(Stream.of(observed), simulated.stream()).toList();
    double[] sums = pointwise(curves, Double::sum);
    int[] defined = IntStream.range(0, sums.length).filter(n -> Double.isFinite(sums[n])).toArray();
    if (defined.length == 0) {
      throw InputException.at(
          "max-distance",
          "leaves no distance at which every pattern's summary is defined; lower it");
    }
    int[][] ranks = sortedRanks(curves, defined);
    int[][] order = ranks.clone();
    Arrays.sort(order, Arrays::compare);
    // The first curve in the order that the test accepts; a level times a count may round down.
    int[] mildest = order[Math.min(order.length - 1, (int) (level * order.length + 1e-9))];
    List<double[]> kept =
        IntStream.range(0, ranks.length)
            .filter(i -> Arrays.compare(ranks[i], mildest) >= 0)
            .mapToObj(curves::get)
            .toList();
    double[] lower = pointwise(kept, Math::min);
    double[] upper = pointwise(kept, Math::max);
    Arrays.setAll(lower, n -> Double.isFinite(sums[n]) ? lower[n] : Double.NaN);
    Arrays.setAll(upper, n -> Double.isFinite(sums[n]) ? upper[n] : Double.NaN);
    return new RankEnvelope(
        (double) Arrays.stream(ranks).filter(own -> Arrays.compare(own, ranks[0]) <= 0).count()
            / ranks.length,
        lower,
        upper,
        Arrays.stream(pointwise(simulated, Double::sum))
            .map(sum -> sum / simulated.size())
            .toArray());
  }

  /**
   * Returns each curve's ranks in rising order. They are doubled, since ties share their mean rank.
   */
  private static int[][] sortedRanks(List<double[]> curves, int[] places) {
    int count = curves.size();
    int[][] ranks = new int[count][places.length];
    double[] sorted = new double[count];
    for (int n = 0; n < places.length; n++) {
      int place = places[n];
      Arrays.setAll(sorted, i -> curves.get(i)[place]);
      Arrays.sort(sorted);
      for (int i = 0; i < count; i++) {
        double value = curves.get(i)[place];
        int fromBelow = below(sorted, value) + below(sorted, Math.nextUp(value)) + 1;
        ranks[i][n] = Math.min(fromBelow, 2 * (count + 1) - fromBelow);
      }
    }
    Arrays.stream(ranks).forEach(Arrays::sort);
    return ranks;
  }

  /** Returns how many of some sorted values are below another. */
  private static int below(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Combines some curves at each distance. */
  static double[] pointwise(List<double[]> curves, DoubleBinaryOperator combine) {
    double[] result = curves.get(0).clone();
    curves.stream()
        .skip(1)
        .forEach(curve -> Arrays.setAll(result, n -> combine.applyAsDouble(result[n], curve[n])));
    return result;
  }

  /** Returns 1 where a curve is above the envelope, -1 where it is below, and 0 elsewhere. */
  double[] outside(double[] curve) {
    return IntStream.range(0, curve.length)
        .mapToDouble(n -> (curve[n] > upper[n] ? 1 : 0) - (curve[n] < lower[n] ? 1 : 0))
        .toArray();
  }
}
