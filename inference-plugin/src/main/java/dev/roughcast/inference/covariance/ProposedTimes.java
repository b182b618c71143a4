package dev.roughcast.inference.covariance;

import dev.roughcast.inference.data.AxesKeys;
import dev.roughcast.inference.data.ObservedPlaces;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;

/** The time axis of a fitted scenario, from the first datum's time to the last. */
final class ProposedTimes {
  /** An axis has at most this many steps, a leap year's days, so that a first run is quick. */
  private static final int MOST_STEPS = 366;

  /** A span that is this share of a step from a whole number of steps is one, but for rounding. */
  private static final double ROUNDING = 1e-7;

  /** A time that is this share of a step from the nearest one lies between two. */
  private static final double BETWEEN_STEPS = 1e-3;

  private ProposedTimes() {}

  /** Returns its keys. With a spacing among them, a later max alone makes it a forecast. */
  static Map<String, Object> over(ObservedPlaces data) {
    DoubleSummaryStatistics range = Arrays.stream(data.times()).summaryStatistics();
    double step = data.timeStep();
    double steps = data.duration() / step;
    double whole = Math.max(1, Math.rint(steps));
    Map<String, Object> keys = new LinkedHashMap<>();
    // A long record is shown by its last steps, which are those that a forecast follows.
    double first = whole > MOST_STEPS ? range.getMax() - MOST_STEPS * step : range.getMin();
    keys.put("min", AxesKeys.written(first, data.axes()));
    keys.put("max", AxesKeys.written(range.getMax(), data.axes()));
    if (whole > MOST_STEPS || Math.abs(steps - whole) < ROUNDING) {
      keys.put("spacing", whole > MOST_STEPS ? step : data.duration() / whole);
    } else {
      keys.put("points", (long) whole + 1);
    }
    return keys;
  }

  /**
   * Returns whether stations are read at uneven steps, such as months, which no axis can follow.
   */
  static boolean missesTimes(ObservedPlaces data) {
    double step = data.timeStep();
    double[] times = data.times();
    return data.revisited()
        && Arrays.stream(times)
            .map(time -> (time - times[0]) / step)
            .anyMatch(steps -> Math.abs(steps - Math.rint(steps)) > BETWEEN_STEPS);
  }
}
