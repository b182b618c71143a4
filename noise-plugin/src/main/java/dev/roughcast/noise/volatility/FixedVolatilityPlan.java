package dev.roughcast.noise.volatility;

import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import java.util.Arrays;
import java.util.Optional;

/** A volatility that is the same in every sample. */
record FixedVolatilityPlan(double[] sigma, Optional<Moment> meanSquare, Optional<String> note)
    implements VolatilityPlan {
  static FixedVolatilityPlan of(double[] sigma) {
    boolean uniform = Arrays.stream(sigma).allMatch(value -> value == sigma[0]);
    double square = sigma[0] * sigma[0];
    return new FixedVolatilityPlan(
        sigma,
        uniform ? Optional.of(new Moment(square, square)) : Optional.empty(),
        Optional.empty());
  }

  FixedVolatilityPlan noting(String sentence) {
    return new FixedVolatilityPlan(sigma, meanSquare, Optional.of(sentence));
  }

  @Override
  public Accuracy report(Accuracy accuracy) {
    return note.map(accuracy::note).orElse(accuracy);
  }

  @Override
  public Sampler sampler(Sampling sampling) {
    return index -> layer -> sigma;
  }

  @Override
  public Memory memory() {
    return new Memory(8L * sigma.length, 0);
  }
}
