package dev.roughcast.engine.read;

import dev.roughcast.api.error.InputException;
import java.util.function.Supplier;

/** A problem whose key is already a whole path from the top of the scenario. */
public final class LocatedException extends InputException {
  private static final long serialVersionUID = 1L;

  /** Marks a problem as placed, so that no outer component adds to its key. */
  public LocatedException(InputException whole) {
    super(whole);
  }

  /** Runs a step of the component at {@code path}, and places its problems there. */
  public static <T> T placing(String path, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw new LocatedException(e.under(path));
    }
  }

  @Override
  public InputException under(String parent) {
    return this;
  }
}
