package dev.roughcast.engine.resolve;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import java.util.Map;
import java.util.Optional;

/**
 * Values that have passed their parameters' checks.
 *
 * @param values by parameter name, in the type that the parameter declares
 * @param written the same as a scenario writes them, defaults included
 * @param context the run
 */
record CheckedArguments(Map<String, Object> values, Map<String, Object> written, Context context)
    implements Arguments {
  @Override
  @SuppressWarnings("unchecked") // the resolver converted each value by its parameter's type
  public <T> Optional<T> find(Parameter<T> parameter) {
    return Optional.ofNullable((T) values.get(parameter.name()));
  }
}
