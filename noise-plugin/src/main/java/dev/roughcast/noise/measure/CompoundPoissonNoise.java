package dev.roughcast.noise.measure;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.model.Jumps;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.noise.distribution.Constant;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

/** A cell holds a Poisson number of independent jumps: equation (18) of Kroese and Botev. */
public record CompoundPoissonNoise(double intensity, Distribution sizes, boolean counting)
    implements RandomMeasure {
  private static final Parameter<Double> INTENSITY =
      Parameter.number("intensity", "the mean number of jumps per unit volume").above(0);
  private static final Parameter<Distribution> JUMPS =
      Parameter.component(
          "jumps",
          "the distribution of a jump's size, such as {type: exponential, mean: 2}",
          Distribution.KIND);

  /** Refuses cells so full that adding up their jumps would seem to hang. */
  static void requireFewJumps(double mean, String remedy) {
    if (mean > 1e7) {
      throw InputException.at(
          "model",
          "has a noise with "
              + NumberText.number(mean, 3)
              + " jumps per cell, too many to add up; "
              + remedy);
    }
  }

  @Override
  public void draw(RandomStream random, double volume, double[] cells, int count) {
    DoubleSupplier counts = Variates.poisson(random, intensity * volume);
    requireFewJumps(
        counting ? 0 : intensity * volume, "lower the intensity, or use Gaussian noise");
    for (int i = 0; i < count; i++) {
      double jumps = counts.getAsDouble();
      cells[i] = counting ? jumps : 0;
      for (int jump = 0; !counting && jump < jumps; jump++) {
        cells[i] += sizes.draw(random);
      }
    }
  }

  @Override
  public OptionalDouble cumulant(int order) {
    return sizes.moment(order).stream().map(moment -> intensity * moment).findAny();
  }

  @Override
  public double activityIndex() {
    return 0;
  }

  @Override
  public double momentIndex() {
    return sizes.momentIndex();
  }

  @Override
  public boolean nonNegative() {
    return sizes.nonNegative();
  }

  @Override
  public Optional<Jumps> jumps() {
    return Optional.of(new Jumps(intensity, sizes));
  }

  /** Provides {@code poisson}. */
  public static final class Counting extends Provider<RandomMeasure> {
    /** Declares the provider. */
    public Counting() {
      super(
          KIND,
          "poisson",
          "noise that counts the random points in each cell; its mean is not taken off",
          INTENSITY);
    }

    @Override
    public RandomMeasure create(Arguments arguments) {
      return new CompoundPoissonNoise(arguments.get(INTENSITY), new Constant(1), true);
    }
  }

  /** Provides {@code compound-poisson}. */
  public static final class Factory extends Provider<RandomMeasure> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "compound-poisson",
          "noise that adds up jumps of random size at random points; its mean is not taken off",
          INTENSITY,
          JUMPS);
    }

    @Override
    public RandomMeasure create(Arguments arguments) {
      return new CompoundPoissonNoise(arguments.get(INTENSITY), arguments.get(JUMPS), false);
    }
  }
}
