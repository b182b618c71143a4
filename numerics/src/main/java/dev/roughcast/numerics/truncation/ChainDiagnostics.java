package dev.roughcast.numerics.truncation;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What some independent chains of equal length say of their mixing.
 *
 * @param states as {@code states[chain][iteration][value]}
 */
record ChainDiagnostics(double[][][] states) {
  private int length() {
    return states[0].length;
  }

  private int size() {
    return states[0][0].length;
  }

  /**
   * Returns each value's potential scale reduction, R-hat (Gelman and Rubin, Statistical Science 7,
   * 1992), with each chain split in two so that a drift shows too. It tends to 1.
   */
  double[] scaleReductions() {
    int half = length() / 2;
    double[] reductions = new double[size()];
    double[] series = new double[half];
    double[] means = new double[2 * states.length];
    for (int i = 0; i < reductions.length; i++) {
      double within = 0;
      for (int part = 0; part < means.length; part++) {
        for (int t = 0; t < half; t++) {
          series[t] = states[part / 2][part % 2 * half + t][i];
        }
        means[part] = StatUtils.mean(series);
        within += StatUtils.variance(series, means[part]) / means.length;
      }
      reductions[i] =
          Math.sqrt((half - 1.0) / half + StatUtils.variance(means) / Math.max(within, 1e-300));
    }
    return reductions;
  }

  /**
   * Returns the correlation of a value with itself after 0, 1, 2, ... iterations, up to half the
   * length, as a mean over the values. It compares the mean square change within a chain with the
   * mean square difference between chains, so it stays high for chains that are stuck apart.
   */
  double[] correlations() {
    double[] between = new double[size()];
    int pairs = 0;
    for (int a = 0; a < states.length; a++) {
      for (int b = 0; b < a; b++) {
        for (int t = 0; t < length(); t++, pairs++) {
          addSquares(states[a][t], states[b][t], between);
        }
      }
    }
    double[] correlations = new double[length() / 2 + 1];
    for (int lag = 0; lag < correlations.length; lag++) {
      double[] within = new double[size()];
      for (double[][] chain : states) {
        for (int t = lag; t < length(); t++) {
          addSquares(chain[t], chain[t - lag], within);
        }
      }
      double factor = pairs / (double) (states.length * (length() - lag));
      correlations[lag] =
          1
              - IntStream.range(0, size())
                  .mapToDouble(i -> factor * within[i] / Math.max(between[i], 1e-300))
                  .average()
                  .orElseThrow();
    }
    return correlations;
  }

  private static void addSquares(double[] a, double[] b, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (a[i] - b[i]) * (a[i] - b[i]);
    }
  }
}
