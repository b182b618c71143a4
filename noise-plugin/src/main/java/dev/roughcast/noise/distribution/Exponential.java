package dev.roughcast.noise.distribution;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.plan.RandomStream;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.Gamma;

/** The density exp(-x/mean) / mean. */
public record Exponential(double mean) implements Distribution {
  private static final Parameter<Double> MEAN =
      Parameter.number("mean", "the mean").above(0).orElse(1);

  @Override
  public double draw(RandomStream random) {
    return mean * random.nextExponential();
  }

  @Override
  public OptionalDouble moment(int order) {
    return OptionalDouble.of(Gamma.gamma(order + 1) * Math.pow(mean, order));
  }

  @Override
  public boolean nonNegative() {
    return true;
  }

  /** Provides {@code exponential}. */
  public static final class Factory extends Provider<Distribution> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "exponential",
          "the exponential distribution, with density exp(-x/mean) / mean",
          MEAN);
    }

    @Override
    public Distribution create(Arguments arguments) {
      return new Exponential(arguments.get(MEAN));
    }
  }
}
