package dev.roughcast.engine.resolve;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.support.text.NumberText;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How much of the heap a run may plan to use.
 *
 * @param stated whether the scenario's {@code memory} sets it, and not the heap
 */
public record MemoryLimit(double bytes, boolean stated) {
  static final Parameter<String> KEY =
      Parameter.text(
              "memory", "a bound such as 1g or 500m; a field that needs more is made in tiles")
          .optional();

  /** The rest is left for the collector, which cannot fill a heap to the brim. */
  private static final double USABLE = 0.75;

  private static final String TOO_LARGE = "is too large for memory: ";
  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,15}(?:\\.\\d{1,9})?) ?(?:([kmgt])i?)?b?");

  /** Returns the limit that the heap sets. */
  public static MemoryLimit ofHeap() {
    return new MemoryLimit(USABLE * (double) Runtime.getRuntime().maxMemory(), false);
  }

  static MemoryLimit read(Arguments keys) {
    if (keys.find(KEY).isEmpty()) {
      return ofHeap();
    }
    Matcher size = SIZE.matcher(keys.get(KEY));
    double bytes =
        !size.matches()
            ? 0
            : Math.scalb(
                Double.parseDouble(size.group(1)),
                size.group(2) == null
                    ? 0
                    : 10 + 10 * "kmgt".indexOf(size.group(2).toLowerCase(Locale.ROOT)));
    if (bytes < 1 << 20) {
      throw Values.mismatch(KEY.name(), "a size of at least 1m, such as 500m or 1g", keys.get(KEY));
    }
    double heap = (double) Runtime.getRuntime().maxMemory();
    // A collector keeps a little of -Xmx back, which must not change the tiles.
    return bytes <= 1.08 * heap ? new MemoryLimit(USABLE * bytes, true) : ofHeap();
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
          e.withKey(key)
              .withProblem(
                  e.problem()
                      .replace(
                          "a shorter reach", key.equals("window") ? "pixels" : "a shorter reach")));
    }
  }

  /** Refuses an allocation above the limit. */
  public void require(double wanted, String purpose) {
    if (!(wanted <= bytes)) {
      throw new LocatedException(
          InputException.at(
                  "grid",
                  TOO_LARGE
                      + purpose
                      + (Double.isInfinite(wanted)
                          ? " is more than an array can hold; use fewer points"
                          : " needs "
                              + NumberText.bytes(wanted)
                              + ", and "
                              + NumberText.bytes(bytes)
                              + " is available; use fewer points or a shorter reach, or "
                              + (stated
                                  ? "raise --memory"
                                  : "give Java a larger heap (JAVA_OPTS=-Xmx...)")))
              .because(InputException.Reason.MEMORY));
    }
  }

  /** Returns how many samplers, from 1 to those wanted, fit at once. */
  public int samplers(Memory memory, long wanted) {
    return (int)
        Math.max(
            1,
            Math.min(
                (bytes - (double) memory.shared()) / (double) memory.perSampler(),
                (double) wanted));
  }
}
