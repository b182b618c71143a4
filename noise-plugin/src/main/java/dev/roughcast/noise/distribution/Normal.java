package dev.roughcast.noise.distribution;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.plan.RandomStream;
import java.util.OptionalDouble;

/** The normal law. */
public record Normal(double mean, double sd) implements Distribution {
  private static final Parameter<Double> MEAN = Parameter.number("mean", "the mean").orElse(0);
  private static final Parameter<Double> SD =
      Parameter.number("sd", "the standard deviation").above(0).orElse(1);

  @Override
  public double draw(RandomStream random) {
    return mean + sd * random.nextGaussian();
  }

  @Override
  public OptionalDouble moment(int order) {
    double before = 1;
    double moment = mean;
    for (int n = 1; n < order; n++) {
      double next = mean * moment + n * sd * sd * before;
      before = moment;
      moment = next;
    }
    return OptionalDouble.of(moment);
  }

  @Override
  public boolean nonNegative() {
    return false;
  }

  /** Provides {@code normal}. */
  public static final class Factory extends Provider<Distribution> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "normal", "the normal (Gaussian) distribution", MEAN, SD);
    }

    @Override
    public Distribution create(Arguments arguments) {
      return new Normal(arguments.get(MEAN), arguments.get(SD));
    }
  }
}
