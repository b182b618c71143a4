package dev.roughcast.noise.measure;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.kernel.RadialTable;

/**
 * Draws S_alpha(1, beta, 0) of Samorodnitsky and Taqqu, by Chambers, Mallows and Stuck (JASA 71,
 * 1976): a function of a uniform angle, times a power of an exponential number. Both factors are
 * tabulated to 2e-14. The angle is measured from the nearer end of its range, so the tails keep
 * their digits, and a totally skewed value never has the wrong sign. Thread-safe.
 *
 * <p>For alpha other than 1, with V uniform from -pi/2 to pi/2, W exponential, and T = arctan(beta
 * tan(pi alpha / 2)), the formula is sin(alpha V + T) / (cos T cos V)^(1/alpha) times (cos((1 -
 * alpha) V - T) / W)^((1 - alpha) / alpha).
 */
final class ChambersMallowsStuck {
  /** Below this index a factor alone can overflow, so they are combined as logarithms. */
  private static final double LEAST_TABULATED = 0.3;

  private final double alpha;
  private final double beta;
  private final double power;
  private final double tangent;
  private final double logSize;
  private final RadialTable[] angles;
  private final RadialTable waits;

  ChambersMallowsStuck(double alpha, double beta) {
    this.alpha = alpha;
    this.beta = beta;
    power = (1 - alpha) / alpha;
    tangent = tangent(alpha);
    logSize = Math.log(Math.hypot(1, beta * tangent)) / alpha;
    // A table is a function of the square of its profile's argument.
    angles =
        new RadialTable[] {
          new RadialTable(r -> angular(Math.PI * r * r, beta), 2e-14, 0),
          new RadialTable(r -> -angular(Math.PI * r * r, -beta), 2e-14, 0)
        };
    waits = new RadialTable(r -> Math.pow(r, -2 * power), 2e-14, 0);
  }

  /**
   * Returns tan(pi alpha / 2) from the nearest of 0, 1 and 2, so that it keeps its digits there.
   */
  private static double tangent(double alpha) {
    if (alpha < 0.5) {
      return Math.tan(Math.PI * alpha / 2);
    }
    return alpha > 1.5
        ? -Math.tan(Math.PI * (2 - alpha) / 2)
        : 1 / Math.tan(Math.PI * (1 - alpha) / 2);
  }

  private double angular(double angle, double skew) {
    if (alpha == 1) {
      double arm = Math.PI / 2 * (1 - skew) + skew * angle;
      return -2
          / Math.PI
          * (arm / Math.tan(angle) + skew * Math.log(Math.PI / 2 * Math.sin(angle) / arm));
    }
    return scaled(angle, skew, 0);
  }

  /** The angle's factor at this distance from -pi / 2, times the exponential of a number. */
  private double scaled(double angle, double skew, double log) {
    double shift = Math.atan2(tangent * (1 - skew), 1 + skew * tangent * tangent);
    double sign = alpha < 1 ? 1 : -1;
    return sign
        * Math.sin(alpha * angle - shift)
        * Math.exp(
            log
                + logSize
                + power * Math.log(sign * Math.sin((1 - alpha) * angle + shift))
                - Math.log(Math.sin(angle)) / alpha);
  }

  /** Fills cells with values whose scale has this logarithm, and whose location is 0. */
  void fill(RandomStream random, double logScale, double[] cells, int count) {
    double scale = Math.exp(logScale);
    for (int i = 0; i < count; i++) {
      long bits = random.nextLong();
      int side = (int) bits & 1;
      double share = ((double) (bits >>> 1) + 0.5) * 0x1p-64;
      double wait = random.nextExponential() + 1e-30;
      if (alpha == 1) {
        // Scaling a skewed Cauchy-like law shifts it by the scale's logarithm, which is undone
        // here.
        cells[i] =
            scale
                * (angles[side].atSquared(share)
                    + (beta == 0 ? 0 : 2 / Math.PI * beta * (logScale - Math.log(wait))));
      } else if (alpha >= LEAST_TABULATED) {
        cells[i] = scale * angles[side].atSquared(share) * waits.atSquared(wait);
      } else {
        cells[i] =
            (1 - 2 * side)
                * scaled(Math.PI * share, (1 - 2 * side) * beta, logScale - power * Math.log(wait));
      }
    }
  }
}
