package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.modulation.CellMeasure;
import dev.roughcast.schemes.movingaverage.modulation.CellNoise;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;

/** What the samplers of one convolution share. Thread-safe; the spectra are made on first use. */
public final class Convolution {
  private final Grid grid;
  private final Stencil stencil;
  private final Torus torus;
  private final CellMeasure noise;
  private final VolatilityPlan volatility;
  private final boolean paired;
  private final boolean unit;
  private final Lazy<Spectrum> weights = new Lazy<>();
  private final Lazy<Spectrum> squaredWeights = new Lazy<>();

  /** Plans the volatility on a grid's cells and as far beyond as the stencil reaches. */
  public static Convolution of(
      MovingAverage law,
      ErrorBudget budget,
      Grid grid,
      Stencil stencil,
      FourierTransform fourier,
      Context context) {
    int[] reach = stencil.reach().half();
    double[] least = new double[3];
    Arrays.setAll(least, axis -> grid.points(axis) + 2.0 * reach[axis]);
    Torus torus = Torus.atLeast(fourier, least);
    CellNoise cells = budget.noise(grid.grow(reach));
    return new Convolution(
        grid,
        stencil,
        torus,
        cells.measure(),
        cells.volatility(),
        context.addressable(),
        law.volatility().constant().orElse(0) == 1);
  }

  private Convolution(
      Grid grid,
      Stencil stencil,
      Torus torus,
      CellMeasure noise,
      VolatilityPlan volatility,
      boolean addressable,
      boolean unit) {
    this.unit = unit;
    // An addressable field is often one huge sample, whose partner would be wasted.
    paired = StencilFilter.mayPair(noise.measure()) && !addressable;
    this.grid = grid;
    this.stencil = stencil;
    this.torus = torus;
    this.noise = noise;
    this.volatility = volatility;
  }

  Grid grid() {
    return grid;
  }

  Stencil stencil() {
    return stencil;
  }

  /** Returns the transform's shape. */
  public Torus torus() {
    return torus;
  }

  RandomMeasure noise() {
    return noise.measure();
  }

  CellMeasure cells() {
    return noise;
  }

  /** Returns the volatility's plan. */
  public VolatilityPlan volatility() {
    return volatility;
  }

  /** Returns whether sigma is 1 everywhere. */
  boolean unit() {
    return unit;
  }

  /** Returns whether samples 2m and 2m + 1 share a transform. */
  boolean paired() {
    return paired;
  }

  boolean nonNegative() {
    return noise().nonNegative()
        && Arrays.stream(stencil.weights())
            .allMatch(weight -> weight >= KernelNorm.LEAST_NON_NEGATIVE);
  }

  /** Returns the weights' spectrum. The first call overwrites the filter that it is lent. */
  Spectrum weights(StencilFilter scratch) {
    return weights.get(() -> scratch.spectrum(stencil, stencil.weights()));
  }

  Spectrum squaredWeights(StencilFilter scratch) {
    return squaredWeights.get(() -> scratch.spectrum(stencil, stencil.squaredWeights()));
  }

  /** Counts the field's layer; each other one that is read adds two arrays of the grid's size. */
  Memory memory() {
    long shared =
        2 * torus.spectrumBytes()
            + 8L * stencil.weights().length
            + (noise.uniform() ? 0 : 16 * torus.size());
    long windows = (paired ? 16 : 8) * (grid.size() + grid.grow(stencil.near().half()).size());
    return volatility
        .memory()
        .plus(new Memory(shared, torus.workspaceBytes(torus.length(0)) + windows));
  }
}
