package dev.roughcast.kernels.spacetime;

import dev.roughcast.api.kernel.Covariance;
import java.util.stream.IntStream;

/**
 * The covariance of an {@link OrnsteinUhlenbeckKernel}: the integral of the two weights over the
 * part that two cones share. Below, h is rate r / speed and u is rate |t|.
 */
record ConeOverlap(double rate, double speed, int space) implements Covariance {
  /**
   * The trapezoidal rule's step. The integrand is analytic within pi/2 of the real line, so the
   * error is about exp(-pi^2 / STEP), or 1e-12.
   */
  private static final double STEP = 0.35;

  /** The sum ends where an exponent passes this, since exp(-30) is 1e-13. */
  private static final double NEGLIGIBLE_EXPONENT = 30;

  private static final double[] COSH =
      IntStream.rangeClosed(0, (int) (NEGLIGIBLE_EXPONENT / STEP))
          .mapToDouble(n -> Math.cosh(n * STEP))
          .toArray();

  @Override
  public double value(double[] lag) {
    double h = rate * OrnsteinUhlenbeckKernel.distance(lag, space) / speed;
    double u = rate * Math.abs(lag[space]);
    if (space == 1) {
      return speed / (2 * rate * rate) * Math.exp(-Math.max(h, u));
    }
    double unit = speed * speed / (rate * rate * rate);
    return unit * (h <= u ? Math.PI / 4 * Math.exp(-u) : lenses(h, (h - u) * (h + u)));
  }

  /**
   * Where neither cone holds the other, they share a lens at each time. Integrating its area twice
   * by parts leaves half the integral over x > 0 of exp(-R) (1 / cosh x + q^2 cosh x / R), with q^2
   * = h^2 - u^2 and R^2 = h^2 + q^2 sinh^2 x.
   */
  private static double lenses(double h, double squaredQ) {
    double sum = Math.exp(-h) * (1 + squaredQ / h) / 2;
    for (int n = 1; n < COSH.length; n++) {
      double root = Math.sqrt(h * h + squaredQ * (COSH[n] * COSH[n] - 1));
      if (root > NEGLIGIBLE_EXPONENT) {
        break;
      }
      sum += Math.exp(-root) * (1 / COSH[n] + squaredQ * COSH[n] / root);
    }
    return sum * STEP / 2;
  }

  @Override
  public boolean timed() {
    return true;
  }
}
