package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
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
  record Shared(
      MovingAverageProblem problem,
      NoiseTree tree,
      TreeLeaves leaves,
      Grid pixels,
      VolatilityPlan volatility,
      boolean nonNegative) {
    Memory memory() {
      return volatility
          .memory()
          .plus(
              new Memory(
                  12 * tree.weights() + 4L * tree.size() + leaves.bytes(),
                  8 * (tree.size() + problem.domain().size())));
    }
  }

  private final Shared shared;
  private final Sampling sampling;
  private final RandomStream random;
  private final Sampler sigmas;
  private final LayerBuffers buffers;
  private final double[] values;

  TreeSampler(Shared shared, Sampling sampling) {
    this.shared = shared;
    this.sampling = sampling;
    random = sampling.stream("noise");
    sigmas = shared.volatility.sampler(sampling.nested("volatility"));
    buffers = new LayerBuffers((int) shared.problem.domain().size());
    values = new double[shared.tree.size()];
  }

  @Override
  public Sample draw(long index) {
    buffers.invalidate();
    double[] sigma = sigmas.draw(index).field();
    return layer -> buffers.get(layer, out -> fill(layer, index, sigma, out));
  }

  private void fill(String layer, long index, double[] sigma, double[] out) {
    if (layer.equals(Layers.VOLATILITY)) {
      Arrays.setAll(out, i -> sigma[Pixels.nearest(shared.pixels, shared.problem.place(i))]);
      return;
    }
    boolean squared = layer.equals(Layers.CONDITIONAL_VARIANCE);
    if (squared) {
      shared.leaves.variances(values);
      shared.leaves.modulate(values, sigma);
    } else {
      shared.leaves.draw(random, index, values);
    }
    if (!layer.equals(Layers.UNMODULATED)) {
      shared.leaves.modulate(values, sigma);
    }
    shared.tree.sumUp(values);
    shared.problem.forEachPlace(
        sampling.workers(),
        place -> {
          double sum = shared.tree.sum(place, values, squared);
          out[place] = shared.nonNegative ? Math.max(0, sum) : sum;
        });
  }
}
