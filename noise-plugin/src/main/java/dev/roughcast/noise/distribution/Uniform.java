package dev.roughcast.noise.distribution;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.plan.RandomStream;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Uniform between min and max. */
public record Uniform(double min, double max) implements Distribution {
  private static final Parameter<Double> MIN = Parameter.number("min", "the least value").orElse(0);
  private static final Parameter<Double> MAX =
      Parameter.number("max", "the greatest value").orElse(1);

  @Override
  public double draw(RandomStream random) {
    return min + (max - min) * random.nextDouble();
  }

  @Override
  public OptionalDouble moment(int order) {
    return OptionalDouble.of(
        IntStream.rangeClosed(0, order)
                .mapToDouble(n -> Math.pow(min, n) * Math.pow(max, order - n))
                .sum()
            / (order + 1));
  }

  @Override
  public boolean nonNegative() {
    return min >= 0;
  }

  /** Provides {@code uniform}. */
  public static final class Factory extends Provider<Distribution> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "uniform", "uniform between min and max", MIN, MAX);
    }

    @Override
    public Distribution create(Arguments arguments) {
      if (arguments.get(MAX) < arguments.get(MIN)) {
        throw InputException.at(MAX.name(), "must be at least min");
      }
      return new Uniform(arguments.get(MIN), arguments.get(MAX));
    }
  }
}
