package dev.roughcast.runner.serve.keys;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.Dates;
import dev.roughcast.support.text.UserText;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The short form of {@code time}: the times themselves, as numbers or as dates. */
final class TimeList {
  /** A time may lie this share of a step from its place, as rounded decimals do. */
  private static final double ROUNDING = 1e-4;

  private TimeList() {}

  /** Returns the keys of the axis that has these times. */
  static Map<String, Object> keys(Object given) {
    List<?> times = given instanceof List<?> list ? list : List.of(given);
    double[] at = times.stream().mapToDouble(TimeList::number).toArray();
    if (at.length == 0) {
      throw new InputException("there are no times; give at least one");
    }
    double step = (at[at.length - 1] - at[0]) / Math.max(1, at.length - 1);
    for (int i = 1; i < at.length; i++) {
      if (!(step > 0) || Math.abs(at[i] - at[0] - i * step) > ROUNDING * step) {
        throw new InputException(
            "the times must rise in even steps, and "
                + times.get(i)
                + " does not; months differ in length, so"
                + " number them, or give sites a column of times and name it with t");
      }
    }
    return Map.of(
        "min",
        requireNonNull(times.get(0)),
        "max",
        requireNonNull(times.get(at.length - 1)),
        "points",
        at.length);
  }

  private static double number(@Nullable Object time) {
    if (time instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    return Dates.parse(String.valueOf(time))
        .orElseThrow(
            () ->
                new InputException(
                    UserText.quote(String.valueOf(time))
                        + " is no number and no date; "
                        + Dates.FORM));
  }
}
