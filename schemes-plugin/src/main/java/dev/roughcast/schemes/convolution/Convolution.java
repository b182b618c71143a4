package dev.roughcast.schemes.convolution;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.schemes.stencil.Stencil;
import org.jspecify.annotations.Nullable;

/** What the samplers of one convolution share. Thread-safe; the spectra are made on first use. */
final class Convolution {
  private final Grid grid;
  private final Stencil stencil;
  private final Torus torus;
  private final RandomMeasure noise;
  private final VolatilityPlan volatility;
  private @Nullable Spectrum weights;
  private @Nullable Spectrum squaredWeights;

  Convolution(
      Grid grid, Stencil stencil, Torus torus, RandomMeasure noise, VolatilityPlan volatility) {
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

  Torus torus() {
    return torus;
  }

  RandomMeasure noise() {
    return noise;
  }

  VolatilityPlan volatility() {
    return volatility;
  }

  synchronized Spectrum weights() {
    if (weights == null) {
      weights = stencil.spectrum(stencil.weights(), torus);
    }
    return weights;
  }

  synchronized Spectrum squaredWeights() {
    if (squaredWeights == null) {
      squaredWeights = stencil.spectrum(stencil.squaredWeights(), torus);
    }
    return squaredWeights;
  }

  /** Counts the field's layer; each other one that is read adds two arrays of the grid's size. */
  Memory memory() {
    long shared = 2 * torus.spectrumBytes() + 8L * stencil.weights().length;
    long windows = 2 * 8 * (grid.size() + grid.grow(stencil.near().half()).size());
    return volatility
        .memory()
        .plus(new Memory(shared, torus.workspaceBytes(torus.length(0)) + windows));
  }
}
