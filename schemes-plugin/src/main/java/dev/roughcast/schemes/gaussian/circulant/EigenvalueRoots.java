package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.fourier.MirroredValues;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.support.plan.Lazy;
import java.util.function.Function;

/**
 * The square roots of a circulant matrix's eigenvalues, over the root of its size, with negative
 * eigenvalues set to 0.
 *
 * @param negative the sum of those that were, which is what that adds to the variance
 * @param bytes the memory that the roots take
 * @param spectra gives the roots as a spectrum, which some workers may first have to lay out
 */
record EigenvalueRoots(double negative, long bytes, Function<Workers, Spectrum> spectra) {
  /**
   * Transforms a covariance on a torus. One that is the same in every quadrant is evaluated and
   * transformed in one alone.
   */
  static EigenvalueRoots of(LatticeCovariance covariance, Grid grid, Torus torus) {
    if (!covariance.mirrored() || !MirroredValues.suits(torus)) {
      Spectrum roots = Spectrum.of(torus, Embedding.periodise(covariance, grid, torus), true);
      double[] negative = new double[1];
      roots.forEachLine(line -> negative[0] += takeRoots(line, 1));
      return new EigenvalueRoots(negative[0], torus.spectrumBytes(), workers -> roots);
    }
    MirroredValues values =
        new MirroredValues(torus, Embedding.rows(covariance, grid, torus, torus.length(0) / 2 + 1));
    values.transform();
    double scale = 1.0 / (double) torus.size();
    double negative = scale * values.negativeSum();
    Lazy<Spectrum> roots = new Lazy<>();
    return new EigenvalueRoots(
        negative,
        values.bytes(),
        workers ->
            roots.get(
                () -> {
                  values.forEachRow(row -> takeRoots(row, scale));
                  return values.asSpectrum(workers);
                }));
  }

  /** Replaces scaled eigenvalues by their roots, and returns the size of the negative ones. */
  private static double takeRoots(double[] line, double scale) {
    double negative = 0;
    for (int i = 0; i < line.length; i++) {
      double value = scale * line[i];
      negative += value >= 0 ? 0 : -value; // NaN too
      line[i] = value > 0 ? Math.sqrt(value) : 0;
    }
    return negative;
  }
}
