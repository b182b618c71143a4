package dev.roughcast.inference.likelihood;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.geometry.EarlierNeighbours;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Picks the earlier data on which Vecchia's likelihood conditions each datum: its nearest.
 *
 * <p>Through time no one distance will do. In a dense network the nearest data all share the
 * datum's time, and say nothing of how long things last. So a part of the set is picked by a
 * distance in which time counts about as the stations' spacing does, and a part from the station's
 * own series.
 */
final class ConditioningSets {
  /** The shares of a set that come from the station's own series, and from the nearest series. */
  private static final double OWN_SHARE = 0.15;

  private static final double NEAR_SHARE = 0.4;

  /** A step of time counts as this share of the mean spacing, since stations come in clusters. */
  private static final double STEP_LENGTH = 0.4;

  /** Time that counts this many times less again picks a station's own series first. */
  private static final double OWN_FIRST = 1e4;

  private record Source(EarlierNeighbours search, int count) {}

  private final EarlierNeighbours nearest;
  private final List<Source> others = new ArrayList<>();
  private final int count;

  /** Takes the places in their order, and the metric in which the field is about isotropic. */
  ConditioningSets(ObservedPlaces ordered, Metric metric, int count) {
    this.count = count;
    nearest = new EarlierNeighbours(ordered.places(), metric);
    if (ordered.axes().timed() && ordered.revisited()) {
      double spacing =
          ordered.diameter() / Math.pow(ordered.stationCount(), 1.0 / ordered.axes().space());
      double speed = STEP_LENGTH * spacing / ordered.timeStep();
      others.add(new Source(search(ordered, speed / OWN_FIRST), (int) (OWN_SHARE * count)));
      others.add(new Source(search(ordered, speed), (int) (NEAR_SHARE * count)));
    }
  }

  /** Returns a search in which a unit of time counts as some length. */
  private static EarlierNeighbours search(ObservedPlaces ordered, double speed) {
    double[] rows = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    rows[4 * ordered.axes().space()] = speed;
    Metric flat = Metric.of(rows);
    return new EarlierNeighbours(
        ordered.places(), ordered.axes().sphere().map(flat::on).orElse(flat));
  }

  /** Returns a datum's set. Threads may ask at once. */
  int[] of(int datum) {
    if (others.isEmpty()) {
      return nearest.before(datum, count);
    }
    Set<Integer> chosen = new LinkedHashSet<>();
    IntPredicate open = other -> !chosen.contains(other);
    for (Source source : others) {
      Arrays.stream(source.search.amongFirst(datum, datum, source.count, open))
          .forEach(chosen::add);
    }
    Arrays.stream(nearest.amongFirst(datum, datum, count - chosen.size(), open))
        .forEach(chosen::add);
    return chosen.stream().mapToInt(other -> other).toArray();
  }
}
