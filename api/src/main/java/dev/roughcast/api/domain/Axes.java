package dev.roughcast.api.domain;

import java.util.Optional;

/**
 * What the coordinates of a place mean. The axes of space come first, and then any time.
 *
 * @param space the number of axes of space, from 1 to 3; on a sphere they are longitude and
 *     latitude
 */
public record Axes(int space, Optional<Sphere> sphere, Time time) {
  /** Whether there is a time, and how users write it. */
  public enum Time {
    /** There is none. */
    NONE,
    /** It is a number in the user's own unit. */
    NUMBERS,
    /** It is a date, which is held as in a {@link TimeAxis}. */
    DATES
  }

  /** Returns so many axes of a flat space, with no time. */
  public static Axes flat(int space) {
    return new Axes(space, Optional.empty(), Time.NONE);
  }

  /** Returns whether there is neither a sphere nor a time. */
  public boolean plain() {
    return sphere.isEmpty() && !timed();
  }

  /** Returns whether there is a time. */
  public boolean timed() {
    return time != Time.NONE;
  }

  /**
   * Returns the number of coordinates that a place has. That is at most 3, so beside a volume the
   * time is none of them.
   */
  public int dimension() {
    return Math.min(3, space + (timed() ? 1 : 0));
  }

  /** Returns whether a coordinate, counted from 0, is the time. */
  public boolean isTime(int axis) {
    return timed() && axis == space;
  }

  /** Returns the name of a coordinate: x, y, z or t. */
  public String name(int axis) {
    return isTime(axis) ? "t" : "xyz".substring(axis, axis + 1);
  }
}
