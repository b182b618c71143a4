package dev.roughcast.noise.distribution;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.plan.RandomStream;
import java.util.OptionalDouble;

/** Always one value. */
public record Constant(double value) implements Distribution {
  private static final Parameter<Double> VALUE = Parameter.number("value", "the value").orElse(1);

  @Override
  public double draw(RandomStream random) {
    return value;
  }

  @Override
  public OptionalDouble moment(int order) {
    return OptionalDouble.of(Math.pow(value, order));
  }

  @Override
  public boolean nonNegative() {
    return value >= 0;
  }

  /** Provides {@code constant}. */
  public static final class Factory extends Provider<Distribution> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "constant", "always one value", VALUE);
    }

    @Override
    public Distribution create(Arguments arguments) {
      return new Constant(arguments.get(VALUE));
    }
  }
}
