package dev.roughcast.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A component as a scenario writes it: a type and some of its parameters. Immutable.
 *
 * <p>A value is a number, a string, a boolean, a list, an array of numbers, a map, another {@code
 * Spec}, or a ready component such as a kernel written as a lambda.
 */
public final class Spec {
  private final String type;
  private final Map<String, Object> values;

  private Spec(String type, Map<String, Object> values) {
    this.type = type;
    this.values = Collections.unmodifiableMap(values);
  }

  /** Returns the component of this name with every parameter at its default. */
  public static Spec of(String type) {
    return new Spec(type, Map.of());
  }

  /** Returns a copy with one parameter set. */
  public Spec with(String key, Object value) {
    Map<String, Object> copy = new LinkedHashMap<>(values);
    copy.put(key, value);
    return new Spec(type, copy);
  }

  /** Returns the provider's name. */
  public String type() {
    return type;
  }

  /** Returns the parameters that were set, in order. */
  public Map<String, Object> values() {
    return values;
  }

  @Override
  public String toString() {
    return values.isEmpty() ? type : type + " " + values;
  }
}
