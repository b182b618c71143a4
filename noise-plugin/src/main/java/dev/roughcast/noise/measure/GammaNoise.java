package dev.roughcast.noise.measure;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.random.Variates;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.Gamma;

/** A cell of volume v is gamma with shape v times {@code shape}. */
public record GammaNoise(double shape, double rate) implements RandomMeasure {
  private static final Parameter<Double> SHAPE =
      Parameter.number("shape", "the shape per unit volume").above(0).orElse(1);
  private static final Parameter<Double> RATE =
      Parameter.number(
              "rate",
              "the rate, which divides the values; the mean per unit volume is shape / rate")
          .above(0)
          .orElse(1);

  @Override
  public void draw(RandomStream random, double volume, double[] cells, int count) {
    for (int i = 0; i < count; i++) {
      cells[i] = Variates.gamma(random, shape * volume) / rate;
    }
  }

  @Override
  public OptionalDouble cumulant(int order) {
    return OptionalDouble.of(shape * Gamma.gamma(order) / Math.pow(rate, order));
  }

  @Override
  public double activityIndex() {
    return 0;
  }

  @Override
  public boolean nonNegative() {
    return true;
  }

  /** Provides {@code gamma}. */
  public static final class Factory extends Provider<RandomMeasure> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "gamma",
          "gamma noise, never negative: Levy density shape exp(-rate x) / x",
          SHAPE,
          RATE);
    }

    @Override
    public RandomMeasure create(Arguments arguments) {
      return new GammaNoise(arguments.get(SHAPE), arguments.get(RATE));
    }
  }
}
