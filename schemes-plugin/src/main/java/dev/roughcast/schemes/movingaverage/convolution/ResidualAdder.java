package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.fourier.RowMatrices;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.linear.RowSums;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Adds the hybrid scheme's near field: each small stencil applied to a modulated noise of its own.
 *
 * <p>A row of that noise is drawn once and added to the output rows around it. It is first copied
 * at each shift along x, because a loop is vectorised only if all its arrays share one index.
 */
public final class ResidualAdder {
  /** A band has about this many rows or more, so that redrawing its edges costs little. */
  private static final int LEAST_ROWS = 16;

  /** Multiplies noise by its volatility. */
  @FunctionalInterface
  public interface Modulator {
    /** Leaves the noise as it is. */
    Modulator NONE = (row, count, i, j, k) -> {};

    /**
     * Scales the start of a row, which holds so many cells along x from the grid's node (i, j, k).
     */
    void scale(double[] row, int count, int i, int j, int k);
  }

  private final Stencil stencil;
  private final Function<String, LatticeNoise> noises;
  private final Grid grid;
  private final Sampling sampling;
  private final Offsets offsets;
  private final @Nullable Scratch[] scratch;

  /**
   * Prepares to add a stencil's residuals at a grid's nodes, given what makes a noise on that grid
   * for a purpose.
   */
  public ResidualAdder(
      Stencil stencil, Function<String, LatticeNoise> noises, Grid grid, Sampling sampling) {
    this.stencil = stencil;
    this.noises = noises;
    this.grid = grid;
    this.sampling = sampling;
    offsets = stencil.near();
    scratch = new Scratch[sampling.workers().count()];
  }

  private final class Scratch {
    final LatticeNoise[] noise = new LatticeNoise[stencil.residuals().length];
    final double[] row = new double[grid.points(0) + 2 * offsets.half()[0]];
    final double[][] shifted = RowMatrices.allocate(offsets.width(0), grid.points(0));

    Scratch() {
      Arrays.setAll(noise, r -> noises.apply("near " + r));
    }
  }

  /** Adds to one part of a filter's result. */
  public void add(long sample, Modulator sigma, StencilFilter filter, int part) {
    if (stencil.residuals().length == 0) {
      return;
    }
    // Bands of rows redraw the noise where they meet. A row's terms keep their order in any band.
    int height = grid.points(1);
    int bands = Math.min(sampling.workers().count(), (height + LEAST_ROWS - 1) / LEAST_ROWS);
    sampling
        .workers()
        .run(
            bands,
            (worker, band) -> {
              int from = (int) ((long) height * band / bands);
              int to = (int) ((long) height * (band + 1) / bands);
              addBand(scratch(worker), sample, sigma, new Band(filter, part, from, to));
            });
  }

  private record Band(StencilFilter filter, int part, int from, int to) {}

  private Scratch scratch(int worker) {
    Scratch own = scratch[worker];
    if (own == null) {
      own = new Scratch();
      scratch[worker] = own;
    }
    return own;
  }

  private void addBand(Scratch own, long sample, Modulator sigma, Band band) {
    int[] half = offsets.half();
    for (int k = -half[2]; k < grid.points(2) + half[2]; k++) {
      for (int j = band.from - half[1]; j < band.to + half[1]; j++) {
        for (int r = 0; r < own.noise.length; r++) {
          own.noise[r].fill(sample, -half[0], j, k, own.row, own.row.length);
          sigma.scale(own.row, own.row.length, -half[0], j, k);
          spread(own, stencil.residuals()[r], j, k, band);
        }
      }
    }
  }

  private void spread(Scratch own, double[] residual, int j, int k, Band band) {
    int[] half = offsets.half();
    int count = grid.points(0);
    for (int s = 0; s < own.shifted.length; s++) {
      System.arraycopy(own.row, 2 * half[0] - s, own.shifted[s], 0, count);
    }
    int lastZ = Math.min(grid.points(2) - 1, k + half[2]);
    int lastY = Math.min(band.to - 1, j + half[1]);
    for (int z = Math.max(0, k - half[2]); z <= lastZ; z++) {
      for (int y = Math.max(band.from, j - half[1]); y <= lastY; y++) {
        RowSums.add(
            band.filter.row(band.part, y, z),
            own.shifted,
            own.shifted.length,
            residual,
            offsets.index(-half[0], y - j, z - k),
            0,
            count);
      }
    }
  }
}
