package dev.roughcast.api.error;

import java.util.function.Supplier;

/** Bad input, or a request that cannot be met. The message says what to change. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String key;
  private final String separator;
  private final String problem;

  /** Reports a problem, in a clause that stands alone, with the component being made or planned. */
  public InputException(String problem) {
    this("", ": ", problem);
  }

  /** Copies another exception, for a subclass. */
  protected InputException(InputException other) {
    this(other.key, other.separator, other.problem);
  }

  private InputException(String key, String separator, String problem) {
    super(key.isEmpty() ? problem : key + separator + problem);
    this.key = key;
    this.separator = separator;
    this.problem = problem;
  }

  /**
   * Reports a problem with one key.
   *
   * @param key the key, relative to the component being made or planned
   * @param predicate the rest of a sentence that starts with the key, such as "must be above 0"
   */
  public static InputException at(String key, String predicate) {
    return new InputException(key, " ", predicate);
  }

  /** Runs a step that concerns one key, and lays any problem of it under that key. */
  public static <T> T within(String key, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.under(key);
    }
  }

  /** Returns the same problem as seen from one level up, where it lies under {@code parent}. */
  public InputException under(String parent) {
    String dot = parent.isEmpty() || key.isEmpty() ? "" : ".";
    return new InputException(parent + dot + key, separator, problem);
  }

  /** Returns the dotted path of the key at fault, or the empty string. */
  public final String key() {
    return key;
  }
}
