package dev.roughcast.engine.read;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.Dates;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code time} key of a scenario. */
record TimeKey(TimeAxis axis, Axes.Time form) {
  private static final Parameter<String> MIN =
      Parameter.text("min", "the first time: a number, or a date such as 1987-06-03");
  private static final Parameter<String> MAX = Parameter.text("max", "the last time").optional();
  private static final Parameter<Long> POINTS =
      Parameter.integer("points", "the number of times").atLeast(1).atMost(2e9).optional();
  private static final Parameter<Double> SPACING =
      Parameter.number(
              "spacing",
              "the step, in place of max or of points; with dates it is in days, as is every length"
                  + " of time")
          .above(0)
          .optional();
  static final Parameter<Arguments> PARAMETER =
      Parameter.group(
              "time",
              "adds an axis of time, as {min: 0, max: 10, points: 11} or {min: 1987-06-03, max:"
                  + " 1987-08-31, spacing: 1}",
              MIN,
              MAX,
              POINTS,
              SPACING)
          .optional();

  /** A span that is this share of a step from a whole number of steps is one, but for rounding. */
  private static final double ROUNDING = 1e-6;

  static TimeKey read(Arguments keys) {
    boolean dated = Dates.parse(keys.get(MIN)).isPresent();
    double min = time(MIN, keys.get(MIN), dated);
    Optional<Double> span = keys.find(MAX).map(max -> time(MAX, max, dated) - min);
    Axes.Time form = dated ? Axes.Time.DATES : Axes.Time.NUMBERS;
    if (keys.find(POINTS).equals(Optional.of(1L)) && span.orElse(0.0) == 0) {
      return new TimeKey(new TimeAxis(min, keys.find(SPACING).orElse(1.0), 1), form);
    }
    if (Stream.of(MAX, POINTS, SPACING).filter(key -> keys.find(key).isPresent()).count() != 2) {
      throw new InputException("give two of max, points and spacing, beside min");
    }
    if (span.isPresent() && !(span.get() > 0)) {
      throw InputException.at(
          MAX.name(), "must be after min; for one time, give min and points: 1");
    }
    double steps =
        keys.find(POINTS)
            .map(points -> points - 1.0)
            .orElseGet(() -> span.orElseThrow() / keys.get(SPACING));
    if (Math.abs(steps - Math.rint(steps)) > ROUNDING
        || !POINTS.range().contains(steps + 1)
        || Math.rint(steps) < 1) {
      throw InputException.at(
          MAX.name(),
          "is "
              + NumberText.number(steps)
              + " steps after min; make that a whole number, at least 1");
    }
    return new TimeKey(
        new TimeAxis(
            min,
            keys.find(SPACING).orElseGet(() -> span.orElseThrow() / steps),
            (int) Math.rint(steps) + 1),
        form);
  }

  private static double time(Parameter<String> key, String text, boolean dated) {
    if (dated) {
      return Dates.parse(text)
          .orElseThrow(
              () -> Values.mismatch(key.name(), "a date, since min is; " + Dates.FORM, text));
    }
    if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      throw Values.mismatch(
          key.name(),
          key.equals(MIN) ? "a number or a date; " + Dates.FORM : "a number, since min is",
          text);
    }
    return Double.parseDouble(text);
  }
}
