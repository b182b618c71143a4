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

  /** The moves of each length in a climb, so that one long slope cannot use up the probes. */
  private static final int MOVES_PER_STEP = 4;

  /** The error may have several peaks, so this many of the worst starts are climbed from. */
  private static final int CLIMBS = 3;

  /** The probes that go to pairs at scattered distances. */
  private static final int PARTNERS = 100;

  /** A pair must be this near to the worst so far to be worth a climb. */
  private static final double PROMISING = 0.6;

  private record Pair(double[] a, double[] b, double error) {}

  private static final Comparator<Pair> BY_ERROR = Comparator.comparingDouble(Pair::error);

  /** This many of the worst places are paired with others at every distance. */
  private static final int PAIRED_PLACES = 2;

  /** The kernel's tail is taken to begin this many widths out. */
  private static final double TAIL_WIDTHS = 8;

  /** The scattered distances go up to this many widths, within which two kernels overlap most. */
  private static final double PARTNER_WIDTHS = 2.5;

  /** Climbing stops at this share of the probes, so that some are kept for the pairs. */
  private static final double CLIMBING_SHARE = 0.7;

  /** A gain of a percent is well within the margin that a probed figure gets. */
  private static final double LEAST_GAIN = 1.01;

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
    tryDistances(others, reach);
    tryPartners();
    climbPairs();
    return this;
  }

  /** Pairs a few places with others at growing distances. */
  private void tryDistances(List<double[]> others, double[] reach) {
    double furthest =
        IntStream.range(0, places.domain().dimension())
            .mapToDouble(axis -> 2 * reach[axis] / width[axis])
            .max()
            .orElseThrow();
    for (double[] a :
        Stream.concat(
                worstFew(pair -> true).stream().limit(PAIRED_PLACES).map(Pair::a), others.stream())
            .toList()) {
      for (double share = 0; share <= furthest; share = nextDistance(share)) {
        places.around(a, steps(share)).forEach(b -> at(a, b));
      }
    }
  }

  /** Distances double from half a width. A long tail is smooth, so there they grow eightfold. */
  private static double nextDistance(double widths) {
    return Math.max(0.5, widths * (widths < TAIL_WIDTHS ? 2 : 8));
  }

  /** A pair's error is often erratic, so each of the worse places tries a distance of its own. */
  private void tryPartners() {
    List<Pair> singles =
        seen.values().stream()
            .filter(pair -> Arrays.equals(pair.a, pair.b))
            .sorted(BY_ERROR.reversed())
            .limit(PARTNERS / (2L * places.domain().dimension()))
            .toList();
    for (int n = 0; n < singles.size(); n++) {
      double[] a = singles.get(n).a;
      places.around(a, steps(PARTNER_WIDTHS * Kronecker.fraction(n))).forEach(b -> at(a, b));
    }
  }

  private void climbPairs() {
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
  }

  private List<Pair> worstFew(Predicate<Pair> test) {
    return seen.values().stream().filter(test).sorted(BY_ERROR.reversed()).limit(CLIMBS).toList();
  }

  private void climb(Pair start, BiFunction<Pair, double[], Stream<Pair>> moves) {
    Pair best = start;
    for (double share : STEPS) {
      for (int move = 0; move < MOVES_PER_STEP; move++) {

        if (seen.size() > CLIMBING_SHARE * most) {
          return;
        }
        Pair next = moves.apply(best, steps(share)).max(BY_ERROR).orElse(best);

        if (!(next.error > LEAST_GAIN * best.error)) {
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
