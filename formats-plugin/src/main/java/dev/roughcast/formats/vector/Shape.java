package dev.roughcast.formats.vector;

import java.util.Locale;

/** The kinds of simple geometry. */
public enum Shape {
  /** A place. */
  POINT,
  /** A line, which nothing here uses. */
  LINE,
  /** An area. */
  POLYGON;

  /** Returns the word for one of them in a message. */
  public String noun() {
    return name().toLowerCase(Locale.ROOT);
  }
}
