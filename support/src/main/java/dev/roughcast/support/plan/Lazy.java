package dev.roughcast.support.plan;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is computed when it is first wanted, so that {@code explain} never pays for it.
 * Thread-safe.
 *
 * @param <T> the value's type
 */
public final class Lazy<T> {
  private @Nullable T value;

  /** Returns the value, computing it if this is the first call. */
  public synchronized T get(Supplier<T> compute) {
    if (value == null) {
      value = compute.get();
    }
    return value;
  }
}
