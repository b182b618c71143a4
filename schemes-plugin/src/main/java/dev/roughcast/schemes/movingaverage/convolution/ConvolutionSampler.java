package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.fourier.Crop;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Workspace;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Convolves modulated noise with a stencil. Unless the noise is heavy-tailed or the field
 * addressable, samples 2m and 2m + 1 are the real and imaginary parts of one transform. Each layer
 * is computed when it is first read.
 */
final class ConvolutionSampler implements Sampler {

  /** Enough that handing out a task costs little beside doing it. */
  private static final int ROWS_PER_TASK = 32;

  /** A transform rounds at 1e-16 of its largest input, so this spread leaves about 6 digits. */
  private static final double LARGEST_SPREAD = 1e10;

  private final Convolution plan;
  private final Sampling sampling;
  private final Spectrum weights;
  private final Sampler volatility;
  private final Workspace workspace;
  private final Crop crop;
  private final PaddedGrid far;
  private final PaddedGrid near;
  private final LatticeNoise[] noise;
  private final ResidualAdder residuals;
  private final int parts;
  private final List<LargeJumps> jumps;
  private final boolean nonNegative;
  private final double[][] nearSigma;
  private final LayerBuffers[] buffers;
  private final Set<String> computed = new HashSet<>();
  private long first = -1;

  ConvolutionSampler(Convolution plan, Sampling sampling) {
    this.plan = plan;
    this.sampling = sampling;
    Grid grid = plan.grid();
    weights = plan.weights();
    volatility = plan.volatility().sampler(sampling.nested("volatility"));
    workspace = plan.torus().workspace(sampling.workers(), plan.torus().length(0));
    far = new PaddedGrid(grid, plan.stencil().reach().half());
    near = new PaddedGrid(grid, plan.stencil().near().half());
    crop = Crop.of(far.margin(), grid);
    noise = new LatticeNoise[sampling.workers().count()];
    Arrays.setAll(noise, worker -> new LatticeNoise(plan.cells(), sampling, "noise", grid));
    residuals = new ResidualAdder(plan, near, sampling);
    parts = plan.paired() ? 2 : 1;
    jumps =
        Stream.generate(() -> new LargeJumps(far, plan.stencil()))
            .limit(plan.noise().gaussian() ? 0 : parts)
            .toList();
    nonNegative = plan.nonNegative();
    nearSigma = new double[parts][plan.unit() ? 0 : near.size()];
    buffers = new LayerBuffers[parts];
    Arrays.setAll(buffers, part -> new LayerBuffers((int) grid.size()));
  }

  @Override
  public Sample draw(long index) {
    int part = (int) (index % parts);
    if (first != index - part || parts == 1) { // alone, a sample may be drawn again in another tile
      first = index - part;
      computed.clear();
    }
    return layer -> {
      ensure(layer);
      return buffers[part].array(layer);
    };
  }

  private void ensure(String layer) {
    if (computed.contains(layer)) {
      return;
    }
    switch (layer) {
      case Layers.FIELD -> convolveNoise(layer, !plan.unit());
      case Layers.UNMODULATED -> convolveNoise(layer, false);
      case Layers.CONDITIONAL_VARIANCE -> convolveVariance(layer);
      case Layers.VOLATILITY -> copyVolatility(layer);
      default -> throw new IllegalArgumentException("no layer " + layer);
    }
    computed.add(layer);
  }

  private void copyVolatility(String layer) {
    for (int part = 0; part < parts; part++) {
      if (plan.unit()) {
        Arrays.fill(buffers[part].array(layer), 1);
      } else {
        ensure(Layers.FIELD);
        new PaddedGrid(plan.grid(), new int[3])
            .copyFrom(near, nearSigma[part], buffers[part].array(layer));
      }
    }
  }

  private void convolveNoise(String layer, boolean modulated) {
    double largest = 0;
    for (int part = 0; part < parts; part++) {
      long sample = first + part;
      double[] sigma = modulated ? volatility.draw(sample).field() : null;
      load(
          part,
          (worker, row, j, k) -> {
            noise[worker].fill(sample, -far.margin()[0], j, k, row, far.length(0));
            if (sigma != null) {
              far.scaleRow(row, sigma, j, k);
            }
          });
      if (sigma != null) {
        near.copyFrom(far, sigma, nearSigma[part]);
        largest = jumps.isEmpty() ? Math.max(largest, largest(sigma)) : 0;
      }
      if (!jumps.isEmpty()) {
        jumps.get(part).extract(workspace, part);
      }
    }
    if (largest > 0) {
      checkSpread(largest);
    }
    filter(weights);
    for (int part = 0; part < parts; part++) {
      residuals.add(first + part, modulated ? nearSigma[part] : null, workspace, part, crop);
      double[] field = buffers[part].array(layer);
      workspace.copyOut(part, crop, field);
      if (nonNegative) {
        cutAtZero(field);
      }
      if (!jumps.isEmpty()) {
        jumps.get(part).addTo(field);
      }
    }
  }

  private void convolveVariance(String layer) {
    double unit = plan.noise().cumulant(2).orElseThrow();
    for (int part = 0; part < parts; part++) {
      double[] sigma = volatility.draw(first + part).field();
      load(
          part,
          (worker, row, j, k) -> {
            for (int i = 0; i < far.length(0); i++) {
              row[i] = unit * noise[worker].volume(i - far.margin()[0], j, k);
            }
            far.scaleRow(row, sigma, j, k);
            far.scaleRow(row, sigma, j, k);
          });
    }
    filter(plan.squaredWeights());
    for (int part = 0; part < parts; part++) {
      double[] variance = buffers[part].array(layer);
      workspace.copyOut(part, crop, variance);
      cutAtZero(variance);
    }
  }

  /** Rounding can dip below 0. */
  private static void cutAtZero(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] < 0) {
        values[i] = 0;
      }
    }
  }

  private void filter(Spectrum spectrum) {
    if (parts == 1) {
      load(1, (worker, row, j, k) -> Arrays.fill(row, 0));
    }
    workspace.filter((worker, strip) -> spectrum.multiply(strip), crop);
  }

  /** Writes the cells along x at the grid's node (j, k), which may lie in the margin. */
  private interface RowSource {
    void fill(int worker, double[] row, int j, int k);
  }

  /** Loads the real or the imaginary part, and zeroes the padding. */
  private void load(int part, RowSource source) {
    int height = plan.torus().length(1);
    int rows = height * plan.torus().length(2);
    sampling
        .workers()
        .run(
            (rows - 1) / ROWS_PER_TASK + 1,
            (worker, task) -> {
              for (int r = task * ROWS_PER_TASK;
                  r < Math.min(rows, (task + 1) * ROWS_PER_TASK);
                  r++) {
                int j = r % height;
                int k = r / height;
                double[] row = workspace.row(part, j, k);
                boolean inside = j < far.length(1) && k < far.length(2);
                if (inside) {
                  source.fill(worker, row, j - far.margin()[1], k - far.margin()[2]);
                }
                Arrays.fill(row, inside ? far.length(0) : 0, row.length, 0);
              }
            });
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      if (value > largest) {
        largest = value;
      }
    }
    return largest;
  }

  private void checkSpread(double largest) {
    double floor = largest / LARGEST_SPREAD;
    for (double[] sigma : nearSigma) {
      for (double value : sigma) {
        if (value < floor && value > 0) {
          sampling.warn(
              "the volatility spans more than a factor of 1e10, so where it is lowest the field may"
                  + " be lost in the transform's rounding, about 1e-16 of its largest values");
          return;
        }
      }
    }
  }
}
