package dev.roughcast.support.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates as people write them, and as days since the start of 1970 in UTC. */
public final class Dates {
  private static final double MILLIS_PER_DAY = 86_400_000;

  /** Only ISO 8601 is read, since 03/06/1987 is March in one country and June in the next. */
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d)[-/](\\d\\d)(?:[T ](\\d\\d:\\d\\d[\\d:.]*)"
              + " ?(Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?)?");

  /** The remedy for a text that is no date. */
  public static final String FORM = "write it as 1987-06-03, or with a time as 1987-06-03T14:30";

  private Dates() {}

  /** Returns the days of a date. A time with no zone is in UTC. */
  public static OptionalDouble parse(String text) {
    Matcher parts = ISO.matcher(text.strip());
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    try {
      LocalDate day = LocalDate.parse(parts.group(1) + "-" + parts.group(2) + "-" + parts.group(3));
      LocalTime time = LocalTime.parse(Objects.requireNonNullElse(parts.group(4), "00:00"));
      ZoneOffset zone =
          ZoneOffset.of(Objects.requireNonNullElse(parts.group(5), "Z").replace("UTC", "Z"));
      return OptionalDouble.of(
          (double) day.atTime(time).toInstant(zone).toEpochMilli() / MILLIS_PER_DAY);
    } catch (DateTimeException noSuchDay) {
      return OptionalDouble.empty();
    }
  }

  /** Returns the date of some days, to the millisecond, and without a time at midnight. */
  public static String text(double days) {
    LocalDateTime moment =
        LocalDateTime.ofInstant(
            Instant.ofEpochMilli(Math.round(days * MILLIS_PER_DAY)), ZoneOffset.UTC);
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
  }
}
