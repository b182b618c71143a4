package dev.roughcast.inference.volatility;

import dev.roughcast.inference.data.Observed;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Nguyen and Veraart's estimator, section 5.2: the field's variogram, and then that of its local
 * variances. Their sampling noise counts as volatility, so b is too large however much data there
 * is.
 *
 * @param a2 the second estimate of a, from the local variances
 */
record TwoStep(VmmaParameters tiers, double a2, int q) {

  /** Estimates from centred data, by the first lag or by least squares on more. */
  static TwoStep of(Observed data, int lags, Optional<Long> side) {
    int[] steps = IntStream.rangeClosed(1, lags).toArray();
    double lambda = GaussianDecay.lambda(data, steps);
    MovingWindow window = new MovingWindow(data);
    int q = window.curve(side).side();
    Observed local = window.meanSquares(q);
    double rate = GaussianDecay.rate(local, steps);
    double b = 4 * Math.pow(Math.PI, 3) * local.variance() / (lambda * lambda * rate);
    return new TwoStep(
        new VmmaParameters(
            lambda,
            2 * Math.PI * data.variance() / lambda,
            b,
            rate < lambda ? 2 * lambda * rate / (lambda - rate) : Double.NaN),
        2 * Math.PI * local.mean() / lambda,
        q);
  }
}
