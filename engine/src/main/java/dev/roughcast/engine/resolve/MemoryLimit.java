package dev.roughcast.engine.resolve;

import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.text.Words;
import java.util.function.Supplier;

/** How much of the heap a run may plan to use. */
public final class MemoryLimit {
  /** The rest is left for the collector, which cannot fill a heap to the brim. */
  private static final double USABLE = 0.75;

  private MemoryLimit() {}

  /** Returns the limit in bytes. */
  public static double bytes() {
    return USABLE * (double) Runtime.getRuntime().maxMemory();
  }

  /** Runs a step, and lays any want of memory in it to the key that a scenario's domain has. */
  public static <T> T blaming(String key, Supplier<T> step) {
    try {
      return step.get();
    } catch (LocatedException e) {
      if (key.equals("grid") || !e.key().equals("grid")) {
        throw e;
      }
      throw new LocatedException(
          InputException.at(
              key,
              String.valueOf(e.getMessage())
                  .substring("grid ".length())
                  .replace(
                      "a shorter reach", key.equals("window") ? "pixels" : "a shorter reach")));
    }
  }

  /** Refuses an allocation above the limit. */
  public static void require(double bytes, String purpose) {
    if (!(bytes <= bytes())) {
      throw new LocatedException(
          InputException.at(
              "grid",
              String.format(
                  "is too large for memory: %s needs %s, and %s is available; use fewer points or"
                      + " a shorter reach, or give Java a larger heap (JAVA_OPTS=-Xmx...)",
                  purpose, Words.bytes(bytes), Words.bytes(bytes()))));
    }
  }
}
