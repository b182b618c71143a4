package dev.roughcast.inference.variogram;

import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.geometry.ClosePairs;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.random.RandomSubset;
import java.util.List;

/**
 * Gives the pairs of scattered data to distance classes, from a random part of the data if the
 * pairs are too many.
 */
final class ScatteredPairs {
  /**
   * This many pairs take a few seconds. Pairs that share data are far from independent, so more of
   * them would hardly steady the variogram.
   */
  private static final double MOST_PAIRS = 1e8;

  /**
   * The pairs are counted beforehand among this many data, which takes a few hundredths of a
   * second.
   */
  private static final int PILOT = 3000;

  private final ObservedPlaces observed;
  private final Places places;
  private final Term term;

  /** What a pair of data adds: twice its share of the statistic, or NaN if it does not count. */
  interface Term {
    double of(int a, int b);
  }

  /** Takes the places that have a value, and those values. */
  static ScatteredPairs squaredDifferences(ObservedPlaces observed, double[] values) {
    return new ScatteredPairs(
        observed, (a, b) -> (values[a] - values[b]) * (values[a] - values[b]));
  }

  ScatteredPairs(ObservedPlaces observed, Term term) {
    this.observed = observed;
    places = observed.positions();
    this.term = term;
  }

  int size() {
    return places.size();
  }

  /** Fills some classes, and returns the number of data whose pairs were used. */
  int fill(List<DistanceClasses> classes) {
    double reach =
        observed.straight(classes.stream().mapToDouble(DistanceClasses::reach).max().orElseThrow())
            * (1 + DistanceClasses.ROUNDING);
    int[] used = RandomSubset.of(size(), affordable(reach));

    boolean flat = observed.axes().plain();
    DistanceClasses[] each = classes.toArray(DistanceClasses[]::new);
    ClosePairs.forEach(
        places.select(used),
        reach,
        (a, b, x, y, z) -> {
          double square = term.of(used[a], used[b]);
          if (Double.isNaN(square)) {
            return;
          }
          double distance = observed.distance(Math.sqrt(x * x + y * y + z * z));
          for (DistanceClasses sums : each) {
            if (flat) {
              sums.add(x, y, z, distance, 1, square);
            } else {
              sums.add(distance, 0, 0, distance, 1, square); // on the sphere a lag has no direction
            }
          }
        });
    return used.length;
  }

  private int affordable(double reach) {
    if (size() <= PILOT) {
      return size();
    }
    long[] pairs = {0};
    ClosePairs.forEach(
        places.select(RandomSubset.of(size(), PILOT)), reach, (a, b, x, y, z) -> pairs[0]++);
    return (int) Math.min(size(), PILOT * Math.sqrt(MOST_PAIRS / (double) pairs[0]));
  }
}
