package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.schemes.movingaverage.convolution.AverageLayers;
import dev.roughcast.schemes.movingaverage.convolution.LatticeNoise;
import dev.roughcast.schemes.movingaverage.convolution.LayerBuffers;
import dev.roughcast.schemes.movingaverage.modulation.CellNoise;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Draws the noise of a block of cells, and gives each place a weighted sum of them.
 *
 * @param block the cells' centres
 */
public record CellPlan(
    Spec scheme,
    Accuracy accuracy,
    MovingAverageProblem problem,
    Grid block,
    CellNoise cellNoise,
    Sums sums)
    implements Plan {

  /** The weights of every place, kept across samples. Thread-safe. */
  public interface Sums {
    /** Writes each place's sum; the cells may be changed. */
    void apply(double[] cells, double[] field, Workers workers);

    /** Returns the same with squared weights, if that can be had. */
    Optional<Sums> squared();

    /** Returns whether a noise that is never negative gives a field that is not. */
    boolean nonNegative();

    /** Returns the memory that the weights take. */
    long bytes();
  }

  @Override
  public Memory memory() {
    return cellNoise
        .volatility()
        .memory()
        .plus(new Memory(sums.bytes(), 32 * block.size() + 8 * problem.domain().size()));
  }

  @Override
  public List<String> layers() {
    return AverageLayers.of(
        problem.law().noise().cumulant(2).isPresent() && sums.squared().isPresent());
  }

  @Override
  public boolean nonNegative() {
    return problem.law().noise().nonNegative() && sums.nonNegative();
  }

  @Override
  public Sampler sampler(Sampling sampling) {

    LatticeNoise noise = new LatticeNoise(cellNoise.measure(), sampling, "noise", block);
    Sampler sigmas = cellNoise.volatility().sampler(sampling.nested("volatility"));
    LayerBuffers buffers = new LayerBuffers((int) problem.domain().size());
    double[] cells = new double[(int) block.size()];
    boolean clamp = nonNegative();
    return index -> {
      buffers.invalidate();
      double[] sigma = sigmas.draw(index).field();
      return layer ->
          buffers.get(
              layer,
              out -> {
                switch (layer) {
                  case Layers.VOLATILITY ->
                      Arrays.setAll(out, i -> sigma[Pixels.nearest(block, problem.place(i))]);
                  case Layers.CONDITIONAL_VARIANCE -> {
                    fillVariances(noise, sigma, cells);
                    sums.squared().orElseThrow().apply(cells, out, sampling.workers());
                  }
                  default -> {
                    noise.fill(index, cells);
                    if (layer.equals(Layers.FIELD)) {
                      Arrays.setAll(cells, c -> cells[c] * sigma[c]);
                    }
                    sums.apply(cells, out, sampling.workers());
                    if (clamp) {
                      Arrays.setAll(out, i -> Math.max(0, out[i]));
                    }
                  }
                }
              });
    };
  }

  /** Writes the variance of each cell's modulated noise. */
  private void fillVariances(LatticeNoise noise, double[] sigma, double[] cells) {
    double variance = problem.law().noise().cumulant(2).orElseThrow();
    int width = block.points(0);
    Arrays.setAll(
        cells,
        c ->
            variance
                * sigma[c]
                * sigma[c]
                * noise.volume(
                    c % width, c / width % block.points(1), c / width / block.points(1)));
  }
}
