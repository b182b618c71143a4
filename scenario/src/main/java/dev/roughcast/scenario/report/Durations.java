package dev.roughcast.scenario.report;

import dev.roughcast.support.text.NumberText;

/** Lengths of time as a person says them. */
public final class Durations {
  private static final long MINUTE = 60;
  private static final long HOUR = 60 * MINUTE;
  private static final long DAY = 24 * HOUR;
  private static final long YEAR = 365 * DAY;

  private Durations() {}

  /** Returns a time in its two largest units, such as "45 s", "2 h 5 min" or "3 days 4 h". */
  public static String of(double seconds) {
    long whole = Math.round(seconds);
    if (seconds < MINUTE) {
      return NumberText.number(seconds, 3) + " s";
    }
    if (whole < HOUR) {
      return whole / MINUTE + " min " + whole % MINUTE + " s";
    }
    if (whole < DAY) {
      return whole / HOUR + " h " + whole % HOUR / MINUTE + " min";
    }
    return whole < YEAR
        ? NumberText.count(whole / DAY, "day") + " " + whole % DAY / HOUR + " h"
        : NumberText.count(whole / YEAR, "year")
            + " "
            + NumberText.count(whole % YEAR / DAY, "day");
  }
}
