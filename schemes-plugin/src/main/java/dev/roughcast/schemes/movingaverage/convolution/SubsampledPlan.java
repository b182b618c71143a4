package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.SteppedAverage;
import java.util.List;
import java.util.Optional;

/**
 * A plan on fine cells, read only at a grid's nodes.
 *
 * @param whole the plan on the fine cells
 * @param steps the cells from one node to the next, on three axes
 */
public record SubsampledPlan(
    Plan whole,
    Grid grid,
    Grid fine,
    int[] steps,
    Optional<Moment> mean,
    Optional<SteppedAverage> steppedAverage)
    implements Plan {
  @Override
  public Spec scheme() {
    return whole.scheme();
  }

  @Override
  public Accuracy accuracy() {
    return whole.accuracy();
  }

  @Override
  public Memory memory() {
    return whole.memory().plus(new Memory(0, fine.size() == grid.size() ? 0 : 8 * grid.size()));
  }

  @Override
  public List<String> layers() {
    return whole.layers();
  }

  @Override
  public Optional<GaussianMarginal> gaussianMarginal() {
    return whole.gaussianMarginal();
  }

  @Override
  public boolean nonNegative() {
    return whole.nonNegative();
  }

  @Override
  public List<String> marks() {
    return whole.marks();
  }

  @Override
  public Optional<Grid> pixels() {
    return whole.pixels();
  }

  @Override
  public Sampler sampler(Sampling sampling) {
    Sampler inner = whole.sampler(sampling);
    LayerBuffers buffers = new LayerBuffers((int) grid.size());
    return fine.size() == grid.size()
        ? inner
        : index -> {
          Sample sample = inner.draw(index);
          buffers.invalidate();
          return layer -> buffers.get(layer, out -> thin(sample.layer(layer), out));
        };
  }

  private void thin(double[] values, double[] out) {
    int width = grid.points(0);
    for (int row = 0; row < out.length / width; row++) {
      int k = row / grid.points(1);
      int start =
          (k * steps[2] * fine.points(1) + row % grid.points(1) * steps[1]) * fine.points(0);
      for (int i = 0; i < width; i++) {
        out[row * width + i] = values[start + i * steps[0]];
      }
    }
  }
}
