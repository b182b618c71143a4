package dev.roughcast.kernels.cross;

import dev.roughcast.numerics.linear.CovarianceMatrix;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.special.Gamma;

/**
 * The spectral densities of a multivariate Matern model. It is valid exactly if their matrix is
 * positive semi-definite at every frequency (Cramer 1940; Gneiting, Kleiber and Schlather 2010,
 * Theorem 3).
 */
record MaternSpectra(double[][] smoothness, double[][] scale, int dimension) {
  /**
   * The frequencies run this many decades beyond the scales' inverses. The coherences are then
   * within 1e-12 of their limits, or on their way to 0.
   */
  private static final int DECADES = 6;

  /** Steps of this size in the logarithm find a coherence's peak to about 1e-6. */
  private static final double STEP = 2e-3;

  private static final double COARSE_STEP = 0.25;

  /**
   * Returns the largest factor of the correlations off the diagonal that leaves the model valid.
   */
  double largestFactor(double[][] correlation) {
    DoubleSummaryStatistics scales =
        Arrays.stream(scale).flatMapToDouble(Arrays::stream).summaryStatistics();
    double from = -Math.log(scales.getMax()) - DECADES * Math.log(10);
    double to = -Math.log(scales.getMin()) + DECADES * Math.log(10);
    // With one scale no coherence rises with the frequency, so a coarse search is enough.
    double step = scales.getMin() == scales.getMax() ? COARSE_STEP : STEP;
    double least = 0;
    for (int n = 0; n * step <= to - from + STEP; n++) {
      double squared = Math.exp(2 * (from + n * step));
      double[][] coherence =
          MatrixKeys.filled(
              correlation.length,
              (a, b) ->
                  a == b
                      ? 1
                      : correlation[a][b]
                          * Math.exp(
                              logDensity(a, b, squared)
                                  - (logDensity(a, a, squared) + logDensity(b, b, squared)) / 2));
      least = Math.min(least, new CovarianceMatrix(coherence).leastEigenvalue() - 1);
    }
    return least == 0 ? Double.POSITIVE_INFINITY : -1 / least;
  }

  /** Leaves out the factor that all pairs share. */
  private double logDensity(int a, int b, double squaredFrequency) {
    double nu = smoothness[a][b];
    double power = nu + dimension / 2.0;
    return Gamma.logGamma(power)
        - Gamma.logGamma(nu)
        + dimension * Math.log(scale[a][b])
        - power * Math.log1p(squaredFrequency * scale[a][b] * scale[a][b]);
  }
}
