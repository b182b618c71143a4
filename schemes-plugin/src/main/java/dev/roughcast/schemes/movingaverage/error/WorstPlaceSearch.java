package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.numerics.quadrature.Kronecker;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches for the place, or the pair of places, where an error is largest. It starts from given
 * places, and climbs from the worst by ever shorter steps. Not thread-safe.
 */
final class WorstPlaceSearch {
  /** The steps, as shares of the kernel's width; 0 is a step to a nearest neighbour. */
  private static final double[] STEPS = {1, 0.3, 0};

  private static final int MOVES_PER_STEP = 4;
  private static final int CLIMBS = 3;
  private static final int PARTNERS = 100;

  /** A pair must be this near to the worst so far to be worth a climb. */
  private static final double PROMISING = 0.6;

  private record Pair(double[] a, double[] b, double error) {}

  private static final Comparator<Pair> BY_ERROR = Comparator.comparingDouble(Pair::error);

  private final ProbePlaces places;
  private final double[] width;
  private final int most;
  private final ToDoubleBiFunction<double[], double[]> error;
  private final Map<Set<List<Double>>, Pair> seen = new LinkedHashMap<>();

  /** Prepares a search of at most so many probes. */
  WorstPlaceSearch(
      ProbePlaces places, double[] width, int most, ToDoubleBiFunction<double[], double[]> error) {
    this.places = places;
    this.width = width;
    this.most = most;
    this.error = error;
  }

  /** Returns the largest error so far. */
  double worst() {
    return seen.values().stream().mapToDouble(Pair::error).max().orElse(0);
  }

  /** Tries every pair of some places. */
  WorstPlaceSearch allPairs(List<double[]> all) {
    all.forEach(a -> all.forEach(b -> at(a, b)));
    return this;
  }

  /** Searches among single places. */
  WorstPlaceSearch places(List<double[]> starts) {
    starts.forEach(place -> at(place, place));
    worstFew(pair -> true)
        .forEach(
            start ->
                climb(
                    start,
                    (pair, steps) ->
                        places.around(pair.a, steps).stream().map(next -> at(next, next))));
    return this;
  }

  /**
   * Goes on to pairs, from the worst places and from some others, at distances up to twice the
   * reach.
   */
  WorstPlaceSearch pairs(List<double[]> others, double[] reach) {
    double furthest =
        IntStream.range(0, places.domain().dimension())
            .mapToDouble(axis -> 2 * reach[axis] / width[axis])
            .max()
            .orElseThrow();
    for (double[] a :
        Stream.concat(worstFew(pair -> true).stream().limit(2).map(Pair::a), others.stream())
            .toList()) {
      // A long tail is smooth, so its steps may grow faster.
      for (double share = 0;
          share <= furthest;
          share = Math.max(0.5, share * (share < 8 ? 2 : 8))) {
        places.around(a, steps(share)).forEach(b -> at(a, b));
      }
    }
    // A pair's error is often erratic, so each of the worse places also tries partners at a
    // distance of its own.
    List<Pair> singles =
        seen.values().stream()
            .filter(pair -> Arrays.equals(pair.a, pair.b))
            .sorted(BY_ERROR.reversed())
            .limit(PARTNERS / (2L * places.domain().dimension()))
            .toList();
    for (int n = 0; n < singles.size(); n++) {
      double[] a = singles.get(n).a;
      places.around(a, steps(2.5 * (Kronecker.fraction(n)))).forEach(b -> at(a, b));
    }
    double bar = PROMISING * worst();
    worstFew(pair -> !Arrays.equals(pair.a, pair.b) && pair.error >= bar)
        .forEach(
            start ->
                climb(
                    start,
                    (pair, steps) ->
                        Stream.concat(
                            places.around(pair.a, steps).stream().map(a -> at(a, pair.b)),
                            places.around(pair.b, steps).stream().map(b -> at(pair.a, b)))));
    return this;
  }

  private List<Pair> worstFew(Predicate<Pair> test) {
    return seen.values().stream().filter(test).sorted(BY_ERROR.reversed()).limit(CLIMBS).toList();
  }

  private void climb(Pair start, BiFunction<Pair, double[], Stream<Pair>> moves) {
    Pair best = start;
    for (double share : STEPS) {
      for (int move = 0; move < MOVES_PER_STEP; move++) {
        // Some probes are kept for the pairs.
        if (seen.size() > 0.7 * most) {
          return;
        }
        Pair next = moves.apply(best, steps(share)).max(BY_ERROR).orElse(best);
        // A gain of a percent is well within the margin.
        if (!(next.error > 1.01 * best.error)) {
          break;
        }
        best = next;
      }
    }
  }

  private double[] steps(double share) {
    return Arrays.stream(width).map(length -> share * length).toArray();
  }

  private Pair at(double[] a, double[] b) {
    return seen.computeIfAbsent(
        Set.copyOf(List.of(key(a), key(b))),
        any -> new Pair(a, b, seen.size() < most ? error.applyAsDouble(a, b) : 0));
  }

  private static List<Double> key(double[] place) {
    return List.of(place[0], place[1], place[2]);
  }
}
