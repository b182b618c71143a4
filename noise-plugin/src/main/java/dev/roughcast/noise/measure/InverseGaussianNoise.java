package dev.roughcast.noise.measure;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.random.Variates;
import java.util.OptionalDouble;

/**
 * A cell of volume v is IG(delta v, gamma), of mean v delta / gamma: Example 2 of Nguyen and
 * Veraart.
 */
public record InverseGaussianNoise(double delta, double gamma) implements RandomMeasure {
  private static final Parameter<Double> MEAN =
      Parameter.number("mean", "the mean per unit volume, stated together with variance")
          .above(0)
          .optional();
  private static final Parameter<Double> VARIANCE =
      Parameter.number("variance", "the variance per unit volume, stated together with mean")
          .above(0)
          .optional();
  private static final Parameter<Double> DELTA =
      Parameter.number(
              "delta", "the scale per unit volume, stated with gamma in place of mean and variance")
          .above(0)
          .optional();
  private static final Parameter<Double> GAMMA =
      Parameter.number(
              "gamma",
              "the partner of delta: the mean is delta / gamma, and the variance delta / gamma^3")
          .above(0)
          .optional();

  @Override
  public void draw(RandomStream random, double volume, double[] cells, int count) {
    double mean = delta * volume / gamma;
    double dispersion = 1 / (delta * volume * gamma);
    Variates.inverseGaussians(random, mean, dispersion, cells, count);
  }

  @Override
  public OptionalDouble cumulant(int order) {
    double cumulant = delta / gamma;
    for (int n = 2; n <= order; n++) {
      cumulant *= (2 * n - 3) / (gamma * gamma);
    }
    return OptionalDouble.of(cumulant);
  }

  @Override
  public double activityIndex() {
    return 0.5;
  }

  @Override
  public boolean nonNegative() {
    return true;
  }

  /** Provides {@code inverse-gaussian}. */
  public static final class Factory extends Provider<RandomMeasure> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "inverse-gaussian",
          "inverse Gaussian noise, never negative",
          MEAN,
          VARIANCE,
          DELTA,
          GAMMA);
    }

    @Override
    public String details() {
      return "Nguyen and Veraart's a and b are mean and variance. A cell of volume v is NumPy's\n"
          + "wald(mean v, (delta v)^2).";
    }

    @Override
    public RandomMeasure create(Arguments arguments) {
      boolean moments = arguments.find(MEAN).isPresent() || arguments.find(VARIANCE).isPresent();
      if (moments == (arguments.find(DELTA).isPresent() || arguments.find(GAMMA).isPresent())) {
        throw new InputException("give either mean and variance, or delta and gamma");
      }
      if (!moments) {
        return new InverseGaussianNoise(arguments.get(DELTA), arguments.get(GAMMA));
      }
      double gamma = Math.sqrt(arguments.get(MEAN) / arguments.get(VARIANCE));
      return new InverseGaussianNoise(arguments.get(MEAN) * gamma, gamma);
    }
  }
}
