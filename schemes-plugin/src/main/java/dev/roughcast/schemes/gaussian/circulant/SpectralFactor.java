package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kernel.LagEvaluator;
import java.util.Arrays;

/**
 * A small matrix at each frequency of a torus, which turns independent normal numbers into the
 * spectra of several variables. Immutable once it has been filled.
 *
 * @param entries the real spectrum of each entry, by variable and then by normal number. A row may
 *     end early, where the rest of it is 0
 */
record SpectralFactor(Grid grid, Torus torus, Spectrum[][] entries) {
  /** Returns the real spectrum of a covariance on a torus, over the torus's size. */
  static Spectrum eigenvalues(LatticeCovariance covariance, Grid grid, Torus torus) {
    return Spectrum.of(torus, Embedding.periodise(covariance, grid, torus), true);
  }

  /** Returns the memory of a factor with so many entries, and of each of its samplers. */
  static Memory memory(Grid grid, Torus torus, int variables, int entries) {
    return new Memory(
        entries * torus.spectrumBytes(),
        variables * (torus.workspaceBytes(grid.points(0)) + 8 * grid.size()));
  }

  Memory memory() {
    return memory(
        grid, torus, entries.length, Arrays.stream(entries).mapToInt(row -> row.length).sum());
  }

  /**
   * Returns the largest gap between the drawn and the model's covariances, over all pairs of
   * variables and all lags of the grid.
   */
  double gap(JointCovariance model) {
    double gap = 0;
    for (int a = 0; a < entries.length; a++) {
      for (int b = 0; b <= a; b++) {
        LatticeCovariance wanted =
            new SampledCovariance(
                new LagEvaluator(model.between(a, b), grid.dimension()), grid, new double[3]);
        gap = Math.max(gap, Embedding.largestGap(drawn(entries[a], entries[b]), wanted, grid));
      }
    }
    return gap;
  }

  private LatticeCovariance drawn(Spectrum[] first, Spectrum[] second) {
    return Embedding.transformed(
        grid,
        torus,
        (worker, strip) -> {
          for (int line = 0; line < strip.lines(); line++) {
            double[] sum = strip.re()[line];
            Arrays.fill(sum, 0);
            Arrays.fill(strip.im()[line], 0);
            for (int j = 0; j < Math.min(first.length, second.length); j++) {
              double[] left = first[j].lines(strip.index())[line];
              double[] right = second[j].lines(strip.index())[line];
              for (int i = 0; i < left.length; i++) {
                sum[i] += left[i] * right[i];
              }
            }
          }
        });
  }
}
