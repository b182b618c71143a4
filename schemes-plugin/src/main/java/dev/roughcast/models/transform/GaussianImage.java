package dev.roughcast.models.transform;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * The moments of a function of a Gaussian value. They come from the midpoint rule, in which a jump
 * of the function spoils only one step.
 *
 * @param centre the Gaussian value's mean
 * @param deviation its standard deviation
 */
record GaussianImage(DoubleUnaryOperator change, double centre, double deviation) {
  /**
   * Values are followed to this many deviations, which leaves room for a function that grows like
   * an exponential.
   */
  private static final double RANGE = 12;

  /**
   * The rule's usual steps, each a hundredth of a deviation, and the most at a correlation near 1.
   */
  private static final int STEPS = 2400;

  private static final int MOST_STEPS = 50_000;

  /**
   * The steps over the difference of two values. The inner integral has smoothed any jump, so few
   * do.
   */
  private static final int PARTNER_STEPS = 48;

  /** The correlations at which the covariance is tabulated. */
  private static final int CORRELATIONS = 24;

  /**
   * A jump counts only while it lies between two values, so about this many steps must fit there.
   */
  private static final double STEPS_BETWEEN = 40;

  private static double expect(int steps, double range, DoubleUnaryOperator f) {
    double sum = 0;
    for (int n = 0; n < steps; n++) {
      double z = range * ((2.0 * n + 1) / steps - 1);
      sum += Math.exp(-z * z / 2) * f.applyAsDouble(z);
    }
    return sum * 2 * range / steps / Math.sqrt(2 * Math.PI);
  }

  private double at(double z) {
    return change.applyAsDouble(centre + deviation * z);
  }

  double mean() {
    return expect(STEPS, RANGE, this::at);
  }

  double variance() {
    double mean = mean();
    return expect(STEPS, RANGE, z -> Math.pow(at(z) - mean, 2));
  }

  /**
   * Returns half the mean square of the difference between two values whose Gaussian ones have this
   * correlation.
   */
  double semivariance(double correlation) {
    double shared = Math.sqrt((1 + correlation) / 2);
    double apart = Math.sqrt((1 - correlation) / 2);

    int steps = (int) Math.max(STEPS, Math.min(MOST_STEPS, STEPS_BETWEEN * RANGE / apart));
    return expect(
        PARTNER_STEPS,
        RANGE / 2,
        v ->
            expect(
                steps,
                RANGE,
                u -> {
                  double gap = at(shared * u + apart * v) - at(shared * u - apart * v);
                  return gap * gap / 2;
                }));
  }

  /**
   * Returns the covariance as a function of the Gaussian one. It is tabulated by the angle of the
   * correlation, in which even a threshold's is smooth.
   */
  DoubleUnaryOperator covariance() {
    double[] halves =
        IntStream.rangeClosed(0, CORRELATIONS)
            .mapToDouble(n -> semivariance(Math.cos(Math.PI * n / CORRELATIONS)))
            .toArray();
    PolynomialSplineFunction spline =
        new SplineInterpolator()
            .interpolate(
                IntStream.rangeClosed(0, CORRELATIONS)
                    .mapToDouble(n -> Math.PI * n / CORRELATIONS)
                    .toArray(),
                halves);
    return own ->
        halves[CORRELATIONS / 2]
            - spline.value(Math.acos(Math.max(-1, Math.min(1, own / deviation / deviation))));
  }
}
