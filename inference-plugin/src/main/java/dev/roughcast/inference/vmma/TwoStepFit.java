package dev.roughcast.inference.vmma;

import dev.roughcast.inference.data.ObservedField;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Nguyen and Veraart's estimator, section 5.2: the field's variogram, and then that of its local
 * variances. Their sampling noise counts as volatility, so b is too large however much data there
 * is.
 *
 * @param a2 the second estimate of a, from the local variances
 */
record TwoStepFit(VmmaParameters parameters, double a2, int q) {

  /** Estimates from centred data, by the first lag or by least squares on more. */
  static TwoStepFit of(ObservedField data, int lags, Optional<Long> side) {
    int[] steps = IntStream.rangeClosed(1, lags).toArray();
    double lambda = GaussianCorrelationFit.lambda(data, steps);
    MovingWindow window = new MovingWindow(data);
    int q = window.curve(side).side();
    ObservedField local = window.meanSquares(q);
    double rate = GaussianCorrelationFit.rate(local, steps);
    double b = 4 * Math.pow(Math.PI, 3) * local.variance() / (lambda * lambda * rate);
    return new TwoStepFit(
        new VmmaParameters(
            lambda,
            2 * Math.PI * data.variance() / lambda,
            b,
            rate < lambda ? 2 * lambda * rate / (lambda - rate) : Double.NaN),
        2 * Math.PI * local.mean() / lambda,
        q);
  }
}
