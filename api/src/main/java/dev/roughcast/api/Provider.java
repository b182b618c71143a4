package dev.roughcast.api;

import dev.roughcast.api.error.InputException;
import java.util.List;

/**
 * Makes one named component from declared parameters. This is the only service that a plugin
 * provides; validation, {@code list}, {@code describe} and the run record all come from it.
 *
 * <p>A subclass is public, has a public constructor without arguments, and is listed both in {@code
 * module-info.java} and in {@code META-INF/services/dev.roughcast.api.Provider}. Every provider is
 * constructed at start-up, so load libraries in {@link #create} and not before.
 *
 * @param <T> the interface of the component
 */
public abstract class Provider<T> {
  private final Kind<T> kind;
  private final String name;
  private final String summary;
  private final List<Parameter<?>> parameters;

  /**
   * Declares a provider.
   *
   * @param kind the kind of component
   * @param name what a scenario writes as its {@code type}, in lower case with hyphens
   * @param summary one line for {@code roughcast list}
   * @param parameters the keys that the component takes
   */
  protected Provider(Kind<T> kind, String name, String summary, Parameter<?>... parameters) {
    this.kind = kind;
    this.name = name;
    this.summary = summary;
    this.parameters = List.of(parameters);
  }

  /** Returns the kind of component. */
  public final Kind<T> kind() {
    return kind;
  }

  /** Returns the name, which is unique within the kind. */
  public final String name() {
    return name;
  }

  /** Returns the one-line summary. */
  public final String summary() {
    return summary;
  }

  /** Returns the declared parameters. */
  public final List<Parameter<?>> parameters() {
    return parameters;
  }

  /** Returns what {@code describe} adds to the summary: the source, limits and conversions. */
  public String details() {
    return "";
  }

  /**
   * Makes the component, which must be immutable and thread-safe.
   *
   * @param arguments values that have passed the declared checks
   * @throws InputException if the values do not fit together
   */
  public abstract T create(Arguments arguments);
}
