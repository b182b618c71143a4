package dev.roughcast.api.error;

import java.util.function.Supplier;

/** Bad input, or a request that cannot be met. The message says what to change. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why a request was refused. Later releases may add reasons. */
  public enum Reason {
    /** A key, a value or a file is wrong, or the parts of the request do not go together. */
    BAD_INPUT,
    /** The work needs more memory than the run may use; a smaller piece of it may fit. */
    MEMORY,
    /** No plan comes within the tolerance. */
    TOLERANCE,
    /** A function that was given as a covariance is none, so that no scheme can simulate it. */
    NOT_POSITIVE_DEFINITE,
    /** A plugin's own code failed. */
    PLUGIN_FAULT
  }

  private final String key;
  private final String separator;
  private final String problem;
  private final Reason reason;

  /** Reports a problem, in a clause that stands alone, with the component being made or planned. */
  public InputException(String problem) {
    this("", ": ", problem, Reason.BAD_INPUT);
  }

  /** Copies another exception, for a subclass. */
  protected InputException(InputException other) {
    this(other.key, other.separator, other.problem, other.reason);
  }

  private InputException(String key, String separator, String problem, Reason reason) {
    super(key.isEmpty() ? problem : key + separator + problem);
    this.key = key;
    this.separator = separator;
    this.problem = problem;
    this.reason = reason;
  }

  /**
   * Reports a problem with one key.
   *
   * @param key the key, relative to the component being made or planned
   * @param predicate the rest of a sentence that starts with the key, such as "must be above 0"
   */
  public static InputException at(String key, String predicate) {
    return new InputException(key, " ", predicate, Reason.BAD_INPUT);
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
    return withKey(parent + dot + key);
  }

  /** Returns the same problem, laid to another key. */
  public InputException withKey(String other) {
    return new InputException(other, separator, problem, reason);
  }

  /** Returns a refusal of the same key for the same reason, in other words. */
  public InputException withProblem(String other) {
    return new InputException(key, separator, other, reason);
  }

  /** Returns the same problem with a reason, which code can act on without reading the message. */
  public InputException because(Reason other) {
    return new InputException(key, separator, problem, other);
  }

  /** Returns why the request was refused: {@link Reason#BAD_INPUT} unless another was given. */
  public Reason reason() {
    return reason;
  }

  /** Returns the message without its key. */
  public String problem() {
    return problem;
  }

  /** Returns the dotted path of the key at fault, or the empty string. */
  public final String key() {
    return key;
  }
}
