package dev.roughcast.noise.volatility;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.special.Exponentials;
import java.util.Optional;

/**
 * sigma^2 = exp(field), for any field model: Example 2.3 of Heinrich, Pakkanen and Veraart. If the
 * field is Gaussian with mean m and variance v, E sigma^2 = exp(m + v / 2).
 */
public record LogVarianceVolatility(Model field) implements VolatilityField {
  private static final Parameter<Model> FIELD =
      Parameter.component("field", "the logarithm of sigma^2: any field model", Model.KIND);
  private static final int VALUES_PER_TASK = 1 << 15;

  @Override
  public VolatilityPlan plan(Grid cells) {
    return new Exponential(field.plan(cells), Math.toIntExact(cells.size()));
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return Optional.empty();
  }

  private record Exponential(Plan logVariance, int size) implements VolatilityPlan {
    @Override
    public Sampler sampler(Sampling sampling) {
      Sampler inner = logVariance.sampler(sampling);
      double[] sigma = new double[size];
      return index -> {
        double[] log = inner.draw(index).field();
        sampling
            .workers()
            .run(
                (size - 1) / VALUES_PER_TASK + 1,
                (worker, task) -> {
                  int from = task * VALUES_PER_TASK;
                  int to = from + Math.min(VALUES_PER_TASK, size - from);
                  Exponentials.fill(log, 0.5, sigma, from, to);
                });
        return layer -> sigma;
      };
    }

    @Override
    public Memory memory() {
      return logVariance.memory().plus(new Memory(0, 8L * size));
    }

    @Override
    public Optional<Moment> meanSquare() {
      return logVariance
          .gaussianMarginal()
          .map(
              law ->
                  new Moment(
                      Math.exp(law.mean() + law.variance().model() / 2),
                      Math.exp(law.mean() + law.variance().simulated() / 2)));
    }
  }

  /** Provides {@code log-variance}. */
  public static final class Factory extends Provider<VolatilityField> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "log-variance", "sigma^2 = exp(field), for any other field", FIELD);
    }

    @Override
    public String details() {
      return """
      The field is independent of the noise that it modulates, and may have a volatility
      of its own. Source: Heinrich, Pakkanen and Veraart, Example 2.3.\
      """;
    }

    @Override
    public VolatilityField create(Arguments arguments) {
      return new LogVarianceVolatility(arguments.get(FIELD));
    }
  }
}
