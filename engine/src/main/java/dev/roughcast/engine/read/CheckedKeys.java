package dev.roughcast.engine.read;

import dev.roughcast.api.Parameter;
import dev.roughcast.engine.read.CheckedValue.Plain;
import java.util.Map;
import java.util.Optional;

/**
 * The keys of a component, of a group or of a scenario itself, with their defaults.
 *
 * @param values in the order of their parameters
 * @param path the dotted keys that lead here from the top of the scenario
 */
public record CheckedKeys(Map<String, CheckedValue> values, String path) implements CheckedValue {
  /** Returns the path of a key that lies under another. */
  public static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  /** Returns the value of a parameter that needs no binding, such as a number. */
  @SuppressWarnings("unchecked") // the reader converted each value by its parameter's type
  <T> Optional<T> find(Parameter<T> parameter) {
    return Optional.ofNullable((Plain) values.get(parameter.name()))
        .map(plain -> (T) plain.value());
  }
}
