package dev.roughcast.noise.measure;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.RandomStream;
import java.util.OptionalDouble;

/** White noise: a cell of volume v is normal with mean 0 and variance v times {@code variance}. */
public record GaussianNoise(double variance) implements RandomMeasure {
  private static final Parameter<Double> VARIANCE =
      Parameter.number("variance", "the variance per unit volume").above(0).orElse(1);

  @Override
  public void draw(RandomStream random, double volume, double[] cells, int count) {
    random.gaussians(cells, count);
    double deviation = Math.sqrt(variance * volume);
    for (int i = 0; i < count; i++) {
      cells[i] *= deviation;
    }
  }

  @Override
  public OptionalDouble cumulant(int order) {
    return OptionalDouble.of(order == 2 ? variance : 0);
  }

  @Override
  public boolean gaussian() {
    return true;
  }

  /** Provides {@code gaussian}. */
  public static final class Factory extends Provider<RandomMeasure> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "gaussian", "Gaussian white noise", VARIANCE);
    }

    @Override
    public RandomMeasure create(Arguments arguments) {
      return new GaussianNoise(arguments.get(VARIANCE));
    }
  }
}
