package dev.roughcast.points.pattern;

import dev.roughcast.api.error.InputException;

/** Moves a refusal from a key that the scenario lacks to the one that it has. */
public final class Blame {
  private Blame() {}

  /** Returns the same problem at another key. */
  public static InputException moved(InputException refusal, String key) {
    String rest = String.valueOf(refusal.getMessage()).substring(refusal.key().length());
    return rest.startsWith(":")
        ? new InputException(rest.substring(1).strip()).under(key)
        : InputException.at(key, rest.strip());
  }
}
