package dev.roughcast.noise.distribution;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.random.Variates;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A density like x^(shape-1) exp(-rate x). */
public record GammaLaw(double shape, double rate) implements Distribution {
  private static final Parameter<Double> SHAPE =
      Parameter.number("shape", "the shape").above(0).orElse(1);
  private static final Parameter<Double> RATE =
      Parameter.number("rate", "the rate, which divides the values; the mean is shape / rate")
          .above(0)
          .orElse(1);

  @Override
  public double draw(RandomStream random) {
    return Variates.gamma(random, shape) / rate;
  }

  @Override
  public OptionalDouble moment(int order) {
    return OptionalDouble.of(
        IntStream.range(0, order).mapToDouble(n -> (shape + n) / rate).reduce(1, (a, b) -> a * b));
  }

  @Override
  public boolean nonNegative() {
    return true;
  }

  /** Provides {@code gamma}. */
  public static final class Factory extends Provider<Distribution> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "gamma",
          "the gamma distribution, with density proportional to x^(shape-1) exp(-rate x)",
          SHAPE,
          RATE);
    }

    @Override
    public Distribution create(Arguments arguments) {
      return new GammaLaw(arguments.get(SHAPE), arguments.get(RATE));
    }
  }
}
