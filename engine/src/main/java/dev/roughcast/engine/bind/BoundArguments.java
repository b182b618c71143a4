package dev.roughcast.engine.bind;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import java.util.Map;
import java.util.Optional;

/**
 * What a provider is given.
 *
 * @param values by parameter name, in the type that the parameter declares
 */
record BoundArguments(Map<String, Object> values, Context context) implements Arguments {
  @Override
  @SuppressWarnings("unchecked") // the reader converted each value by its parameter's type
  public <T> Optional<T> find(Parameter<T> parameter) {
    return Optional.ofNullable((T) values.get(parameter.name()));
  }
}
