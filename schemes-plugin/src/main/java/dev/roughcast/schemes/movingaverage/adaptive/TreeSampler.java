package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.schemes.movingaverage.convolution.LayerBuffers;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import java.util.Arrays;

/** Draws the leaves' noise, sums it up the tree, and gives each place its weighted sum. */
final class TreeSampler implements Sampler {
  /** What the samplers of a plan share. */
  record Parts(
      MovingAverageProblem problem,
      NoiseTree tree,
      TreeLeaves leaves,
      Grid pixels,
      VolatilityPlan volatility,
      boolean nonNegative) {}

  private final Parts parts;
  private final Sampling sampling;
  private final RandomStream random;
  private final Sampler sigmas;
  private final LayerBuffers buffers;
  private final double[] values;

  TreeSampler(Parts parts, Sampling sampling) {
    this.parts = parts;
    this.sampling = sampling;
    random = sampling.stream("noise");
    sigmas = parts.volatility.sampler(sampling.nested("volatility"));
    buffers = new LayerBuffers((int) parts.problem.domain().size());
    values = new double[parts.tree.size()];
  }

  @Override
  public Sample draw(long index) {
    buffers.invalidate();
    double[] sigma = sigmas.draw(index).field();
    return layer -> buffers.get(layer, out -> fill(layer, index, sigma, out));
  }

  private void fill(String layer, long index, double[] sigma, double[] out) {
    if (layer.equals(Layers.VOLATILITY)) {
      Arrays.setAll(out, i -> sigma[Pixels.nearest(parts.pixels, parts.problem.place(i))]);
      return;
    }
    boolean squared = layer.equals(Layers.CONDITIONAL_VARIANCE);
    if (squared) {
      parts.leaves.variances(values);
      parts.leaves.modulate(values, sigma);
    } else {
      parts.leaves.draw(random, index, values);
    }
    if (!layer.equals(Layers.UNMODULATED)) {
      parts.leaves.modulate(values, sigma);
    }
    parts.tree.sumUp(values);
    parts.problem.forEachPlace(
        sampling.workers(),
        place -> {
          double sum = parts.tree.sum(place, values, squared);
          out[place] = parts.nonNegative ? Math.max(0, sum) : sum;
        });
  }
}
