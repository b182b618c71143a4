package dev.roughcast.inference.variogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.random.RandomSubset;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Matheron's semivariance by distance and by lag in time. The pairs at one place have a class of
 * their own, and a pair counts for the nearest whole number of steps in time.
 */
final class SpaceTimeVariogram {
  static final Parameter<Double> STEP =
      Parameter.number(
              "time-step",
              "the time between the variogram's lags, which for dates is in days; left out, the"
                  + " usual gap in the data")
          .above(0)
          .optional();

  static final Parameter<Long> LAGS =
      Parameter.integer(
              "time-lags",
              "the number of lags in time after 0; left out, 10, or those in a third of the data's"
                  + " duration")
          .atLeast(1)
          .atMost(200)
          .optional();

  private static final int USUAL_LAGS = 10;

  /** This many pairs take a few seconds, and more would hardly steady the variogram. */
  private static final double MOST_PAIRS = 2e8;

  /**
   * A class is cut into this many directions, since a flow makes upstream differ from downstream.
   */
  private static final int WEDGES = 16;

  /**
   * The sums that a wedge holds: of 1, the distance, the lag, the square, and the unit lag's x and
   * y.
   */
  private static final int SUMS = 6;

  /**
   * Some pairs, by their means.
   *
   * @param steps their class in time
   * @param direction the unit vector from the earlier place of a pair to the later one
   * @param wedges the same pairs by direction; none for a wedge itself
   */
  record Bin(
      int steps,
      double pairs,
      double distance,
      double lag,
      double semivariance,
      double[] direction,
      List<Bin> wedges) {
    /** Returns a model's semivariance at a distance, in the bin's mean direction. */
    double along(Covariance model, double length, Axes axes) {
      double[] apart = new double[axes.dimension()];
      double variance = model.value(apart);
      Arrays.setAll(apart, axis -> axes.isTime(axis) ? lag : length * direction[axis]);
      return variance - model.value(apart);
    }

    /** Returns the same over all the directions that the pairs have. */
    double of(Covariance model, double length, Axes axes) {
      return wedges.stream()
              .mapToDouble(wedge -> wedge.pairs * wedge.along(model, length, axes))
              .sum()
          / pairs;
    }
  }

  private final ObservedPlaces observed;
  private final double reach;
  private final double step;
  private final int lags;
  private final int classes;
  private final double[][] sums;
  private final List<String> notes = new ArrayList<>();

  SpaceTimeVariogram(ObservedField data, Arguments keys) {
    observed = data.observed();
    observed.requireSpread();
    reach = keys.find(EmpiricalVariogram.MAX_DISTANCE).orElse(observed.diameter() / 3);
    classes =
        keys.find(EmpiricalVariogram.BINS)
            .map(Long::intValue)
            .orElse(EmpiricalVariogram.USUAL_BINS);
    step = keys.find(STEP).orElseGet(observed::timeStep);
    lags =
        keys.find(LAGS)
            .map(Long::intValue)
            .orElse(
                (int) Math.max(1, Math.min(USUAL_LAGS, Math.ceil(observed.duration() / step / 3))));
    sums = new double[(lags + 1) * (classes + 1)][WEDGES * SUMS];
    measure(data.present().toArray());
  }

  /** In the order of time, each datum pairs with a run of those that follow it. */
  private void measure(double[] unordered) {
    double[] when = observed.times();
    int[] order =
        IntStream.range(0, when.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> when[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] times = Arrays.stream(order).mapToDouble(i -> when[i]).toArray();
    double[] values = Arrays.stream(order).mapToDouble(i -> unordered[i]).toArray();
    Places places = observed.positions().select(order);
    int[] ends = new int[order.length];
    double pairs = 0;
    for (int a = 0, end = 0; a < order.length; a++) {
      while (end < order.length && Math.round((times[end] - times[a]) / step) <= lags) {
        end++;
      }
      ends[a] = end;
      pairs += end - a - 1;
    }
    int[] firsts =
        RandomSubset.of(
            order.length, (int) Math.min(order.length, order.length * MOST_PAIRS / pairs));
    double limit = Math.pow(observed.straight(reach) * (1 + DistanceClasses.ROUNDING), 2);
    for (int a : firsts) {
      for (int b = a + 1; b < ends[a]; b++) {
        if (places.squaredDistance(a, b) <= limit) {
          add(places, a, b, times[b] - times[a], values[b] - values[a]);
        }
      }
    }
    if (firsts.length < order.length) {
      notes.add(
          "To save time, the variogram uses the pairs that start at "
              + firsts.length
              + " of the "
              + order.length
              + " data, picked at random. Fewer --time-lags use more of them.");
    }
  }

  private void add(Places places, int a, int b, double lag, double difference) {
    double distance = observed.distance(Math.sqrt(places.squaredDistance(a, b)));
    int bin =
        distance > 0
            ? (int) Math.max(1, Math.ceil(distance / reach * classes - DistanceClasses.ROUNDING))
            : 0;
    if (bin > classes || (distance == 0 && lag == 0)) {
      return;
    }
    boolean directed = distance > 0 && observed.axes().sphere().isEmpty();
    double x = directed ? (places.x()[b] - places.x()[a]) / distance : 1;
    double y = directed ? (places.y()[b] - places.y()[a]) / distance : 0;
    // A quotient that runs from 0 to 4 around the circle, and needs no arc tangent.
    double turn = x >= 0 ? 1 + y / (x + Math.abs(y)) : 3 - y / (Math.abs(y) - x);
    int at = SUMS * Math.min(WEDGES - 1, (int) (turn * WEDGES / 4));
    double[] own = sums[(int) Math.round(lag / step) * (classes + 1) + bin];
    own[at]++;
    own[at + 1] += distance;
    own[at + 2] += lag;
    own[at + 3] += difference * difference;
    own[at + 4] += x;
    own[at + 5] += y;
  }

  /** Returns the classes that have pairs, by lag and then by distance. */
  List<Bin> bins() {
    List<Bin> bins = new ArrayList<>();
    for (int cell = 0; cell < sums.length; cell++) {
      int steps = cell / (classes + 1);
      double[] total = new double[SUMS];
      List<Bin> wedges = new ArrayList<>();
      for (int at = 0; at < WEDGES * SUMS; at += SUMS) {
        double[] own = Arrays.copyOfRange(sums[cell], at, at + SUMS);
        Vectors.addScaled(total, own, 1, SUMS);
        if (own[0] > 0) {
          double length = Math.hypot(own[4], own[5]);
          wedges.add(bin(steps, own, new double[] {own[4] / length, own[5] / length}, List.of()));
        }
      }
      if (total[0] > 0) {
        bins.add(bin(steps, total, new double[] {1, 0}, wedges));
      }
    }
    if (bins.stream().noneMatch(bin -> bin.distance > 0)) {
      throw InputException.at(
          EmpiricalVariogram.MAX_DISTANCE.name(),
          "of " + NumberText.number(reach) + " holds no pair of places; raise it");
    }
    if (bins.stream().noneMatch(bin -> bin.lag > 0)) {
      throw InputException.at(
          STEP.name(),
          "of "
              + NumberText.number(step)
              + " gives no pair of different times; raise it, or --time-lags");
    }
    return bins;
  }

  private static Bin bin(int steps, double[] sums, double[] direction, List<Bin> wedges) {
    return new Bin(
        steps,
        sums[0],
        sums[1] / sums[0],
        sums[2] / sums[0],
        sums[3] / sums[0] / 2,
        direction,
        wedges);
  }

  ObservedPlaces observed() {
    return observed;
  }

  double maxDistance() {
    return reach;
  }

  double step() {
    return step;
  }

  int lags() {
    return lags;
  }

  /** Returns sentences on which pairs were used. */
  List<String> notes() {
    return notes;
  }
}
