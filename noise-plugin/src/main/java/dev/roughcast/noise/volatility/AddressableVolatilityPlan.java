package dev.roughcast.noise.volatility;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.geometry.Nodes;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A volatility that is a function of the place, on a window that an addressable run moves about.
 */
record AddressableVolatilityPlan(
    Grid cells, Function<Domain, double[]> sigma, Optional<String> note) implements VolatilityPlan {
  @Override
  public Accuracy report(Accuracy accuracy) {
    return note.map(accuracy::note).orElse(accuracy);
  }

  @Override
  public Sampler sampler(Sampling sampling) {
    Supplier<double[]> values = Nodes.following(cells, sampling, sigma);
    return index -> {
      double[] here = values.get();
      return layer -> here;
    };
  }

  @Override
  public Memory memory() {
    return new Memory(0, 16 * cells.size());
  }
}
