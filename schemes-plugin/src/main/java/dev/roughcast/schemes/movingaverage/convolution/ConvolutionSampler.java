package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.fourier.Spectrum;
import java.util.Arrays;

/**
 * Convolves modulated noise with a stencil. Unless the noise is heavy-tailed or the field
 * addressable, samples 2m and 2m + 1 are the real and imaginary parts of one transform.
 */
final class ConvolutionSampler extends PairedSampler {
  private final Convolution plan;
  private final Sampling sampling;
  private final Sampler volatility;
  private final StencilFilter filter;
  private final PaddedGrid far;
  private final PaddedGrid near;
  private final LatticeNoise[] noise;
  private final ResidualAdder residuals;
  private final boolean nonNegative;
  private final double[][] nearSigma;

  ConvolutionSampler(Convolution plan, Sampling sampling) {
    super(plan.paired(), (int) plan.grid().size());
    this.plan = plan;
    this.sampling = sampling;
    Grid grid = plan.grid();
    volatility = plan.volatility().sampler(sampling.nested("volatility"));
    far = new PaddedGrid(grid, plan.stencil().reach().half());
    near = new PaddedGrid(grid, plan.stencil().near().half());
    filter = new StencilFilter(grid, far.margin(), plan.torus(), parts(), sampling.workers());
    noise = new LatticeNoise[sampling.workers().count()];
    Arrays.setAll(noise, worker -> new LatticeNoise(plan.cells(), sampling, "noise", grid));
    residuals =
        new ResidualAdder(
            plan.stencil(),
            purpose -> new LatticeNoise(plan.cells(), sampling, purpose, grid),
            grid,
            sampling);
    nonNegative = plan.nonNegative();
    nearSigma = new double[parts()][plan.unit() ? 0 : near.size()];
  }

  @Override
  protected void copyVolatility(double[][] out) {
    for (int part = 0; part < parts(); part++) {
      if (plan.unit()) {
        Arrays.fill(out[part], 1);
      } else {
        ensure(Layers.FIELD);
        new PaddedGrid(plan.grid(), new int[3]).copyFrom(near, nearSigma[part], out[part]);
      }
    }
  }

  @Override
  protected void convolveNoise(boolean withVolatility, double[][] out) {
    boolean modulated = withVolatility && !plan.unit();
    Spectrum weights = plan.weights(filter);
    double largest = 0;
    for (int part = 0; part < parts(); part++) {
      long sample = sample(part);
      double[] sigma = modulated ? volatility.draw(sample).field() : null;
      ResidualAdder.Modulator scaling =
          sigma == null ? ResidualAdder.Modulator.NONE : far.modulator(sigma, 0);
      filter.load(
          part,
          (worker, row, j, k) -> {
            noise[worker].fill(sample, -far.margin()[0], j, k, row, far.length(0));
            scaling.scale(row, far.length(0), -far.margin()[0], j, k);
          });
      if (sigma != null) {
        near.copyFrom(far, sigma, nearSigma[part]);
        largest = plan.noise().gaussian() ? Math.max(largest, VolatilitySpread.largest(sigma)) : 0;
      }
    }
    if (plan.noise().gaussian()) {
      filter.filter(weights);
    } else {
      filter.filterJumps(weights, plan.stencil());
    }
    for (int part = 0; part < parts(); part++) {
      if (largest > 0) {
        VolatilitySpread.check(nearSigma[part], near.size(), largest, sampling);
      }
      residuals.add(
          sample(part),
          modulated ? near.modulator(nearSigma[part], 0) : ResidualAdder.Modulator.NONE,
          filter,
          part);
      filter.copyOut(part, out[part]);
      if (nonNegative) {
        StencilFilter.cutAtZero(out[part]);
      }
    }
  }

  @Override
  protected void convolveVariance(double[][] out) {
    Spectrum squares = plan.squaredWeights(filter);
    for (int part = 0; part < parts(); part++) {
      ResidualAdder.Modulator sigma = far.modulator(volatility.draw(sample(part)).field(), 0);
      filter.load(
          part,
          (worker, row, j, k) ->
              noise[worker].fillVariances(sigma, -far.margin()[0], j, k, row, far.length(0)));
    }
    filter.filter(squares);
    for (int part = 0; part < parts(); part++) {
      filter.copyOut(part, out[part]);
      StencilFilter.cutAtZero(out[part]);
    }
  }
}
