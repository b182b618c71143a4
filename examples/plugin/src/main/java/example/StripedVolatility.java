package example;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import java.util.Optional;

/** sigma = 1 + sin(2 pi (x / period + u)), with a uniform phase u for each sample. */
public final class StripedVolatility extends Provider<VolatilityField> {
  private static final Parameter<Double> PERIOD =
      Parameter.number("period", "the distance between stripes").above(0).orElse(1);

  /** Declares the name, the summary and the parameters. */
  public StripedVolatility() {
    super(VolatilityField.KIND, "stripes", "a sine wave along x, with a random phase", PERIOD);
  }

  @Override
  public VolatilityField create(Arguments arguments) {
    return new Waves(arguments.get(PERIOD));
  }

  private record Waves(double period) implements VolatilityField {
    @Override
    public VolatilityPlan plan(Grid cells) {
      return new OnCells(period, cells);
    }

    /** Optional: sigma depends on the place and not on the window, so a run may use tiles. */
    @Override
    public Optional<String> whyNotAddressable() {
      return Optional.empty();
    }
  }

  private record OnCells(double period, Grid cells) implements VolatilityPlan {
    @Override
    public Sampler sampler(Sampling sampling) {
      RandomStream random = sampling.stream("phase");
      double[] sigma = new double[(int) cells.size()];
      return index -> {
        random.seek(index, 0, 0, 0); // so that a sample does not depend on those before it
        double phase = random.nextDouble();
        for (int i = 0; i < sigma.length; i++) {
          double x = cells.coordinate(0, i % cells.points(0)) + sampling.shift()[0];
          sigma[i] = 1 + Math.sin(2 * Math.PI * (x / period + phase));
        }
        return layer -> sigma;
      };
    }

    @Override
    public Memory memory() {
      return new Memory(0, 8 * cells.size());
    }

    /** Optional: E sigma^2, for the accuracy report. */
    @Override
    public Optional<Moment> meanSquare() {
      return Optional.of(new Moment(1.5, 1.5));
    }
  }
}
