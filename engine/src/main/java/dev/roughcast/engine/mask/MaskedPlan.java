package dev.roughcast.engine.mask;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.geometry.Nodes;
import dev.roughcast.support.plan.BasicPlan;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Leaves every layer of a field missing outside a mask. The field is simulated there all the same,
 * so a mask changes no value inside it.
 */
public final class MaskedPlan {
  /** The field and one more layer, of each variable, which is what most runs read. */
  private static final int COPIES = 2;

  private MaskedPlan() {}

  /**
   * Returns the plan with the mask.
   *
   * @param variables how many the model names, if it has several
   * @param planned the domain or its first tile
   * @param addressable whether samplers may be moved from tile to tile
   */
  public static Plan of(Plan plan, int variables, Mask mask, Domain planned, boolean addressable) {
    return new BasicPlan(
        plan.scheme(),
        plan.accuracy(),
        plan.memory()
            .plus(new Memory(0, planned.size() * Math.max(1, variables) * COPIES * Double.BYTES)),
        plan.layers(),
        plan.gaussianMarginal(),
        plan.mean(),
        plan.nonNegative(),
        sampling ->
            sampler(
                plan.sampler(sampling),
                addressable
                    ? Nodes.following(planned.grid().orElseThrow(), sampling, mask::outside)
                    : () -> mask.outside(planned),
                (int) planned.size()));
  }

  private static Sampler sampler(Sampler whole, Supplier<BitSet> outside, int places) {
    Map<String, double[]> copies = new HashMap<>();
    return index ->
        new MaskedSample(whole.draw(index), outside.get(), places, copies, new HashSet<>());
  }

  private record MaskedSample(
      Sample whole, BitSet outside, int places, Map<String, double[]> copies, Set<String> copied)
      implements Sample {
    @Override
    public double[] layer(String name) {
      if (copied.contains(name)) {
        return requireNonNull(copies.get(name));
      }
      double[] values = whole.layer(name);
      double[] copy = copies.computeIfAbsent(name, any -> new double[values.length]);
      for (int i = 0; i < copy.length; i++) {
        // A NaN inside is a failure, which the run must still refuse: it must not pass for missing.
        double value = Double.isNaN(values[i]) ? Double.POSITIVE_INFINITY : values[i];
        copy[i] = outside.get(i < places ? i : i % places) ? Double.NaN : value;
      }
      copied.add(name);
      return copy;
    }

    @Override
    public Sample step(int step, int size) {
      return new MaskedSample(
          whole.step(step, size), outside, places, new HashMap<>(), new HashSet<>());
    }

    @Override
    public Points points() {
      return whole.points();
    }

    @Override
    public Map<String, Double> diagnostics() {
      return whole.diagnostics();
    }
  }
}
