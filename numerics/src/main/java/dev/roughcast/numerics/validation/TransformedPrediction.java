package dev.roughcast.numerics.validation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * A prediction that is an increasing function of a normal value, as for log-normal data.
 *
 * @param mean the prediction's mean, which is the best guess for squared errors
 * @param crps its continuous ranked probability score at the observed value
 */
public record TransformedPrediction(double mean, double crps) {
  /**
   * The midpoint rule's standard normal values. They reach further upwards, where the exponential
   * of a deviation of up to 3 has its weight.
   */
  private static final double[] NODES =
      IntStream.range(-56, 72).mapToDouble(n -> (n + 0.5) / 10).toArray();

  private static final double[] WEIGHTS =
      Arrays.stream(NODES).map(z -> Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / 10).toArray();
  private static final double[] LEVELS =
      Arrays.stream(NODES).map(z -> Erf.erfc(-z / Math.sqrt(2)) / 2).toArray();

  /** Takes a normal prediction through a function. The score is twice the mean quantile loss. */
  public static TransformedPrediction of(
      DoubleUnaryOperator back, double centre, double deviation, double observed) {
    double median = back.applyAsDouble(centre);
    double mean = median;
    double crps = 0;
    for (int n = 0; n < NODES.length; n++) {
      double quantile = back.applyAsDouble(centre + deviation * NODES[n]);
      mean += WEIGHTS[n] * (quantile - median);
      crps += 2 * WEIGHTS[n] * ((observed < quantile ? 1 : 0) - LEVELS[n]) * (quantile - observed);
    }
    return new TransformedPrediction(mean, crps);
  }
}
