package dev.roughcast.api;

import dev.roughcast.api.error.InputException;
import java.util.Optional;

/** The checked values of one component's parameters. Implemented by the engine only. */
public interface Arguments {
  /** Returns the value, which is empty only for an optional parameter that was left out. */
  <T> Optional<T> find(Parameter<T> parameter);

  /** Returns the value of a parameter that is required or has a default. */
  default <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(() -> InputException.at(parameter.name(), "is required here"));
  }

  /** Returns the surroundings of the component. */
  Context context();
}
