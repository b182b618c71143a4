package dev.roughcast.formats.cf;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.support.text.Dates;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A time axis as CF has it (section 4.4). Dates are whole numbers of a unit since the first, so
 * that readers decode them with no rounding. Times that are numbers stay as they are, with no unit.
 */
final class CfTime {
  private static final double MILLIS_PER_DAY = 86_400_000;

  /** The units, longest first. */
  private enum Unit {
    DAYS(86_400_000),
    HOURS(3_600_000),
    MINUTES(60_000),
    SECONDS(1000),
    MILLISECONDS(1);

    private final long millis;

    Unit(long millis) {
      this.millis = millis;
    }
  }

  private final TimeAxis axis;
  private final Optional<Unit> unit;

  CfTime(TimeAxis axis, Axes.Time form) {
    this.axis = axis;
    unit =
        Stream.of(Unit.values()).filter(any -> form == Axes.Time.DATES && divides(any)).findFirst();
  }

  private boolean divides(Unit tried) {
    return IntStream.range(0, axis.points()).allMatch(step -> elapsed(step) % tried.millis == 0);
  }

  private long elapsed(int step) {
    return Math.round(axis.at(step) * MILLIS_PER_DAY) - Math.round(axis.min() * MILLIS_PER_DAY);
  }

  int points() {
    return axis.points();
  }

  double coordinate(int step) {
    return unit.isPresent() ? (double) elapsed(step) / (double) unit.get().millis : axis.at(step);
  }

  Map<String, String> attributes() {
    Map<String, String> attributes = new TreeMap<>(Map.of("long_name", CfOutput.TIME, "axis", "T"));
    unit.ifPresent(
        own ->
            attributes.putAll(
                Map.of(
                    "standard_name", "time",
                    "calendar", "proleptic_gregorian",
                    "units",
                        own.name().toLowerCase(Locale.ROOT)
                            + " since "
                            + Dates.text(axis.min()).replace('T', ' '))));
    return attributes;
  }
}
