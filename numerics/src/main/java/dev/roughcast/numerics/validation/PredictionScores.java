package dev.roughcast.numerics.validation;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.special.Erf;

/**
 * How well some predictions, each with a stated uncertainty, match what was observed.
 *
 * @param rmse the root of the mean squared error
 * @param meanError the mean of observed less predicted, which is gstat's residual
 * @param meanSquaredZ the mean of each squared error over its stated variance; ideally 1
 * @param crps the mean continuous ranked probability score, in the values' units; lower is better
 * @param coverage95 the share of the values that lie in their central 95% intervals
 */
public record PredictionScores(
    double rmse, double meanError, double meanSquaredZ, double crps, double coverage95) {
  /** A normal value lies within this many standard deviations with probability 0.95. */
  public static final double Z95 = 1.959963984540054;

  /** Scores normal predictions, given each one's error (observed less predicted) and variance. */
  public static PredictionScores of(double[] errors, double[] variances) {
    double squares = 0;
    double sum = 0;
    double squaredZ = 0;
    double crps = 0;
    double covered = 0;
    for (int i = 0; i < errors.length; i++) {
      double deviation = Math.sqrt(variances[i]);
      double z = errors[i] == 0 ? 0 : errors[i] / deviation;
      squares += errors[i] * errors[i];
      sum += errors[i];
      squaredZ += z * z;
      // Gneiting and Raftery, J. Amer. Statist. Assoc. 102, 2007, section 4.2.
      crps +=
          errors[i] * Erf.erf(z / Math.sqrt(2))
              + deviation * (Math.sqrt(2) * Math.exp(-z * z / 2) - 1) / Math.sqrt(Math.PI);
      covered += Math.abs(z) <= Z95 ? 1 : 0;
    }
    int n = errors.length;
    return new PredictionScores(
        Math.sqrt(squares / n), sum / n, squaredZ / n, crps / n, covered / n);
  }

  /** Returns the scores by their JSON keys. */
  public Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("rmse", rmse);
    figures.put("meanError", meanError);
    figures.put("meanSquaredZ", meanSquaredZ);
    figures.put("crps", crps);
    figures.put("coverage95", coverage95);
    return figures;
  }
}
