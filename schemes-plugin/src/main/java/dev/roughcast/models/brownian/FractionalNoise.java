package dev.roughcast.models.brownian;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.circulant.Embedding;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import dev.roughcast.schemes.gaussian.circulant.PeriodicCovariance;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The increments of fractional Brownian motions and sheets over unit cells. */
final class FractionalNoise {
  /** From this lag on, each term of the series is under a sixteenth of the last. */
  private static final int SERIES_FROM = 4;

  private FractionalNoise() {}

  /**
   * Returns (|k+1|^a - 2 |k|^a + |k-1|^a) / 2 for a = 2 hurst. At long lags that cancels, enough to
   * make eigenvalues negative, so it is summed as a binomial series in 1 / k.
   */
  static double covariance(double hurst, int lag) {
    double a = 2 * hurst;
    if (lag < SERIES_FROM) {
      return (Math.pow(lag + 1, a) - 2 * Math.pow(lag, a) + Math.pow(Math.abs(lag - 1), a)) / 2;
    }
    double inverseSquare = 1 / ((double) lag * lag);
    double term = a * (a - 1) / 2 * inverseSquare;
    double sum = 0;
    for (int m = 2; Math.abs(term) > 1e-18 * Math.abs(sum); m += 2) {
      sum += term;
      term *= (a - m) * (a - m - 1) / ((m + 1.0) * (m + 2)) * inverseSquare;
    }
    return Math.pow(lag, a) * sum;
  }

  /** Embeds the noise on some cells. Reflecting its covariance always works (Craigmile, 2003). */
  static Embedding embed(double[] hurst, Grid cells, Context context) {
    double[] least = new double[3];
    Arrays.setAll(least, axis -> Math.max(cells.points(axis), 2.0 * cells.points(axis) - 2));
    Torus torus = Torus.atLeast(new TunedFourier(), least);
    context.requireMemory(24.0 * (double) torus.size(), "an embedding of " + torus + " cells");
    double[][] axes = new double[3][];
    Arrays.setAll(
        axes,
        axis ->
            IntStream.rangeClosed(0, torus.length(axis) / 2)
                .mapToDouble(lag -> lag == 0 ? 1 : covariance(hurst[axis], lag))
                .toArray());
    LatticeCovariance product =
        (i, j, k) -> axes[0][Math.abs(i)] * axes[1][Math.abs(j)] * axes[2][Math.abs(k)];
    return Embedding.on(new PeriodicCovariance(product, torus), cells, torus, context);
  }
}
