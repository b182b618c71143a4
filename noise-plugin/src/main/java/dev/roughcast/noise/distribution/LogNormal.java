package dev.roughcast.noise.distribution;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.plan.RandomStream;
import java.util.OptionalDouble;

/** The exponential of a normal number. */
public record LogNormal(double logMean, double logSd) implements Distribution {
  private static final Parameter<Double> LOG_MEAN =
      Parameter.number("log-mean", "the mean of the logarithm").orElse(0);
  private static final Parameter<Double> LOG_SD =
      Parameter.number("log-sd", "the standard deviation of the logarithm").above(0).orElse(1);

  @Override
  public double draw(RandomStream random) {
    return Math.exp(logMean + logSd * random.nextGaussian());
  }

  @Override
  public OptionalDouble moment(int order) {
    return OptionalDouble.of(Math.exp(order * (logMean + order * logSd * logSd / 2)));
  }

  @Override
  public boolean nonNegative() {
    return true;
  }

  /** Provides {@code log-normal}. */
  public static final class Factory extends Provider<Distribution> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "log-normal", "the exponential of a normal number", LOG_MEAN, LOG_SD);
    }

    @Override
    public Distribution create(Arguments arguments) {
      return new LogNormal(arguments.get(LOG_MEAN), arguments.get(LOG_SD));
    }
  }
}
