package dev.roughcast.support.text;

/** Makes text from a user's file safe to show in a message. */
public final class UserText {
  /** A longer text would fill more than a line of a terminal. */
  private static final int MAX_QUOTED = 80;

  private UserText() {}

  /** Returns a user's text in quotes, shortened, and with no character that steers a terminal. */
  public static String quote(String text) {
    return '"'
        + printable(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED - 3) + "..." : text)
        + '"';
  }

  /** Returns a user's text with no character that steers a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
