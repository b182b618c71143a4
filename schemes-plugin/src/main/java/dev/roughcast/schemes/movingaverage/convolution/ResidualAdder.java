package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.fourier.Crop;
import dev.roughcast.numerics.fourier.RowMatrices;
import dev.roughcast.numerics.fourier.Workspace;
import dev.roughcast.numerics.geometry.Offsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Adds the hybrid scheme's near field: each small stencil applied to a modulated noise of its own.
 *
 * <p>A row of that noise is drawn once and added to the output rows around it. It is first copied
 * at each shift along x, because a loop is vectorised only if all its arrays share one index.
 */
final class ResidualAdder {
  /** The rows that {@link #addFive} adds in one pass: the width of the usual near field. */
  private static final int GROUP = 5;

  /** A band has about this many rows or more, so that redrawing its edges costs little. */
  private static final int LEAST_ROWS = 16;

  private final Convolution plan;
  private final PaddedGrid near;
  private final Sampling sampling;
  private final Offsets offsets;
  private final @Nullable Scratch[] scratch;

  ResidualAdder(Convolution plan, PaddedGrid near, Sampling sampling) {
    this.plan = plan;
    this.near = near;
    this.sampling = sampling;
    offsets = plan.stencil().near();
    scratch = new Scratch[sampling.workers().count()];
  }

  private final class Scratch {
    final LatticeNoise[] noise = new LatticeNoise[plan.stencil().residuals().length];
    final double[] row = new double[near.length(0)];
    final double[][] shifted = RowMatrices.allocate(offsets.width(0), near.grid().points(0));

    Scratch() {
      Arrays.setAll(noise, r -> new LatticeNoise(plan.cells(), sampling, "near " + r, near.grid()));
    }
  }

  /** Adds to one part of a filtered workspace; without sigma, the noise is not modulated. */
  void add(long sample, double @Nullable [] sigma, Workspace workspace, int part, Crop crop) {
    if (plan.stencil().residuals().length == 0) {
      return;
    }
    // Bands of rows redraw the noise where they meet. A row's terms keep their order in any band.
    int height = near.grid().points(1);
    int bands = Math.min(sampling.workers().count(), (height + LEAST_ROWS - 1) / LEAST_ROWS);
    sampling
        .workers()
        .run(
            bands,
            (worker, band) -> {
              int from = (int) ((long) height * band / bands);
              int to = (int) ((long) height * (band + 1) / bands);
              addBand(scratch(worker), sample, sigma, new Band(workspace, part, crop, from, to));
            });
  }

  private record Band(Workspace workspace, int part, Crop crop, int from, int to) {
    double[] row(int j, int k) {
      return workspace.row(part, crop.start()[1] + j, crop.start()[2] + k);
    }
  }

  private Scratch scratch(int worker) {
    Scratch own = scratch[worker];
    if (own == null) {
      own = new Scratch();
      scratch[worker] = own;
    }
    return own;
  }

  private void addBand(Scratch own, long sample, double @Nullable [] sigma, Band band) {
    int[] half = offsets.half();
    for (int k = -half[2]; k < near.grid().points(2) + half[2]; k++) {
      for (int j = band.from - half[1]; j < band.to + half[1]; j++) {
        for (int r = 0; r < own.noise.length; r++) {
          own.noise[r].fill(sample, -half[0], j, k, own.row, own.row.length);
          if (sigma != null) {
            near.scaleRow(own.row, sigma, j, k);
          }
          spread(own, plan.stencil().residuals()[r], j, k, band);
        }
      }
    }
  }

  private void spread(Scratch own, double[] stencil, int j, int k, Band band) {
    int[] half = offsets.half();
    int count = near.grid().points(0);
    for (int s = 0; s < own.shifted.length; s++) {
      System.arraycopy(own.row, 2 * half[0] - s, own.shifted[s], 0, count);
    }
    int lastZ = Math.min(near.grid().points(2) - 1, k + half[2]);
    int lastY = Math.min(band.to - 1, j + half[1]);
    for (int z = Math.max(0, k - half[2]); z <= lastZ; z++) {
      for (int y = Math.max(band.from, j - half[1]); y <= lastY; y++) {
        addRow(band.row(y, z), own.shifted, stencil, offsets.index(-half[0], y - j, z - k), count);
      }
    }
  }

  private static void addRow(double[] out, double[][] shifted, double[] w, int first, int count) {
    int s = 0;
    for (; s + GROUP <= shifted.length; s += GROUP) {
      addFive(out, shifted, s, w, first + s, count);
    }
    for (; s < shifted.length; s++) {
      addOne(out, shifted[s], w[first + s], count);
    }
  }

  private static void addFive(double[] out, double[][] rows, int s, double[] w, int at, int count) {
    double[] a = rows[s];
    double[] b = rows[s + 1];
    double[] c = rows[s + 2];
    double[] d = rows[s + 3];
    double[] e = rows[s + 4];
    double wa = w[at];
    double wb = w[at + 1];
    double wc = w[at + 2];
    double wd = w[at + 3];
    double we = w[at + 4];
    for (int i = 0; i < count; i++) {
      out[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i] + we * e[i];
    }
  }

  private static void addOne(double[] out, double[] row, double weight, int count) {
    for (int i = 0; i < count; i++) {
      out[i] += weight * row[i];
    }
  }
}
