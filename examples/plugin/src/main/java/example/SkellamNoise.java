package example;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.model.Jumps;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.RandomStream;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Jumps of +1 or -1 at the points of a Poisson process. A cell must have the law of the sum of its
 * halves.
 */
public final class SkellamNoise extends Provider<RandomMeasure> {
  private static final Parameter<Double> INTENSITY =
      Parameter.number("intensity", "the mean number of jumps per unit volume").above(0).orElse(1);

  /** Declares the name, the summary and the parameters. */
  public SkellamNoise() {
    super(RandomMeasure.KIND, "skellam", "jumps of +1 or -1 at Poisson points", INTENSITY);
  }

  @Override
  public RandomMeasure create(Arguments arguments) {
    return new Measure(arguments.get(INTENSITY));
  }

  private record Sign() implements Distribution {
    @Override
    public double draw(RandomStream random) {
      return random.nextBoolean() ? 1 : -1;
    }

    @Override
    public OptionalDouble moment(int order) {
      return OptionalDouble.of(1 - order % 2);
    }
  }

  private record Measure(double intensity) implements RandomMeasure {
    @Override
    public void draw(RandomStream random, double volume, double[] cells, int count) {
      Sign sign = new Sign();
      for (int i = 0; i < count; i++) {
        cells[i] = 0;
        for (double t = random.nextExponential();
            t < intensity * volume;
            t += random.nextExponential()) {
          cells[i] += sign.draw(random);
        }
      }
    }

    @Override
    public OptionalDouble cumulant(int order) {
      return OptionalDouble.of(intensity * (1 - order % 2));
    }

    /** Optional: with finitely many jumps, any singularity of a kernel is allowed. */
    @Override
    public double activityIndex() {
      return 0;
    }

    /** Optional: this lets the scheme shot-noise draw the field exactly. */
    @Override
    public Optional<Jumps> jumps() {
      return Optional.of(new Jumps(intensity, new Sign()));
    }
  }
}
