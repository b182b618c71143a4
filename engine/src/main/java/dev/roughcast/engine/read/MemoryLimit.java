package dev.roughcast.engine.read;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.support.text.NumberText;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How much of the heap a run may plan to use.
 *
 * @param stated whether the scenario's {@code memory} sets it, and not the heap
 * @param blamed the key that a refusal calls too large: the domain's, or an estimator's {@code
 *     file}
 */
public record MemoryLimit(double bytes, boolean stated, String blamed) {
  static final Parameter<String> KEY =
      Parameter.text(
              "memory", "a bound such as 1g or 500m; a field that needs more is made in tiles")
          .optional();

  /** The rest is left for the collector, which cannot fill a heap to the brim. */
  private static final double USABLE = 0.75;

  /** A collector keeps up to this much of -Xmx back, which must not change the tiles. */
  private static final double HEAP_SHORTFALL = 1.08;

  /** A smaller size is surely a slip, such as a number without its unit. */
  private static final double LEAST = 1 << 20;

  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,15}(?:\\.\\d{1,9})?) ?(?:([kmgt])i?)?b?");

  /** Returns the limit that the heap sets. */
  public static MemoryLimit ofHeap(String blamed) {
    return new MemoryLimit(USABLE * heap(), false, blamed);
  }

  private static double heap() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  static MemoryLimit read(CheckedKeys keys, String blamed) {
    return keys.find(KEY)
        .map(MemoryLimit::parse)
        .filter(bytes -> bytes <= HEAP_SHORTFALL * heap())
        .map(bytes -> new MemoryLimit(USABLE * bytes, true, blamed))
        .orElseGet(() -> ofHeap(blamed));
  }

  private static double parse(String text) {
    Matcher size = SIZE.matcher(text);
    if (size.matches()) {
      String unit = size.group(2);
      int power = unit == null ? 0 : 1 + "kmgt".indexOf(unit.toLowerCase(Locale.ROOT));
      double bytes = Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
      if (bytes >= LEAST) {
        return bytes;
      }
    }
    throw Values.mismatch(KEY.name(), "a size of at least 1m, such as 500m or 1g", text);
  }

  /** Refuses an allocation above the limit. Infinity stands for more than an array can hold. */
  public void require(double wanted, String purpose) {
    if (!(wanted <= bytes)) {
      throw new LocatedException(
          InputException.at(blamed, "is too large for memory: " + purpose + shortfall(wanted))
              .because(InputException.Reason.MEMORY));
    }
  }

  private String shortfall(double wanted) {
    if (Double.isInfinite(wanted)) {
      return " is more than an array can hold; use fewer points";
    }
    String less = blamed.equals(WindowKeys.PARAMETER.name()) ? "pixels" : "a shorter reach";
    String more = stated ? "raise --memory" : "give Java a larger heap (JAVA_OPTS=-Xmx...)";
    return String.format(
        " needs %s, and %s is available; use fewer points or %s, or %s",
        NumberText.bytes(wanted), NumberText.bytes(bytes), less, more);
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
