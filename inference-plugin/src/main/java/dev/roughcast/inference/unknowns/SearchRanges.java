package dev.roughcast.inference.unknowns;

import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.function.DoubleUnaryOperator;

/**
 * What some data say of the numbers that are worth trying. Each function maps a number from -1 to 1
 * onto them.
 *
 * @param fastest the speed that crosses the data in one step of time
 * @param variance the data's
 * @param stations whether places have several times, so that what lasts at one place shows
 */
public record SearchRanges(
    DoubleUnaryOperator lengths,
    DoubleUnaryOperator durations,
    double fastest,
    double variance,
    boolean stations) {
  /**
   * A scale in time is sought from this share of a step, at which successive values are
   * independent.
   */
  private static final double SHORTEST_DURATION = 0.02;

  /** Beyond this many times the data's duration, a scale changes little but the variance. */
  private static final double LONGEST_DURATION = 30;

  /** Speeds are spaced evenly near 0, and about e to this power times as widely at the ends. */
  private static final double SPEED_SPREAD = 3;

  /** Returns the ranges for data with no time. */
  public static SearchRanges ofLengths(DoubleUnaryOperator lengths) {
    return new SearchRanges(lengths, lengths, 0, 1, false);
  }

  /** Returns the ranges for data at some places, which may have times. */
  public static SearchRanges of(
      DoubleUnaryOperator lengths, ObservedPlaces places, double variance) {
    if (!places.axes().timed()) {
      return ofLengths(lengths);
    }
    double step = places.timeStep();
    double duration = places.duration();
    return new SearchRanges(
        lengths,
        x -> SimplexSearch.between(x, SHORTEST_DURATION * step, LONGEST_DURATION * duration),
        places.diameter() / step,
        variance,
        places.revisited());
  }

  double velocity(double x) {
    return fastest * Math.sinh(SPEED_SPREAD * x) / Math.sinh(SPEED_SPREAD);
  }
}
