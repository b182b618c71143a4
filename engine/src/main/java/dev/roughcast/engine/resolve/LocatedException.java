package dev.roughcast.engine.resolve;

import dev.roughcast.api.error.InputException;
import java.util.function.Supplier;

/** A problem whose key is already a whole path from the top of the scenario. */
final class LocatedException extends InputException {
  private static final long serialVersionUID = 1L;

  LocatedException(InputException whole) {
    super(whole);
  }

  /** Runs a step of the component at {@code path}, and places its problems there. */
  static <T> T placing(String path, Supplier<T> step) {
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
