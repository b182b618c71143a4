package dev.roughcast.engine.resolve;

import dev.roughcast.api.InputException;
import dev.roughcast.numerics.text.Words;

/** How much of the heap a run may plan to use. */
public final class MemoryLimit {
  /** The rest is left for the collector, which cannot fill a heap to the brim. */
  private static final double USABLE = 0.75;

  private MemoryLimit() {}

  /** Returns the limit in bytes. */
  public static double bytes() {
    return USABLE * (double) Runtime.getRuntime().maxMemory();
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
