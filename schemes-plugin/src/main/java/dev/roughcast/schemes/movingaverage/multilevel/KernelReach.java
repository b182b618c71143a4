package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * How far the multilevel sum follows a kernel. One more level doubles the reach for a few cells, so
 * it is chosen by a bound, with no search.
 */
final class KernelReach {
  /** With Gaussian noise the cut-off may take this share of the target. */
  private static final double GAUSSIAN_SHARE = 0.25;

  /** With another noise it takes this share of the error's s-th power. */
  private static final double OTHER_SHARE = 0.05;

  private static final double LENGTHENING = 1.25;

  /** A kernel that is negligible from this share of its support on has no edge to speak of. */
  private static final double BEFORE_EDGE = 0.8;

  /**
   * The share of |g|^s that counts as negligible there: the Cauchy-Schwarz bound turns it into 0.2%
   * of the variance.
   */
  private static final double NEGLIGIBLE = 1e-6;

  private static final MathContext THREE_DIGITS_UP = new MathContext(3, RoundingMode.UP);

  private KernelReach() {}

  /**
   * Returns whether a kernel dies away before it ends. Coarse cells would blur an edge, and with it
   * the field's roughness.
   */
  static boolean fades(KernelNorm norm) {
    return Double.isInfinite(norm.integrals().kernel().support())
        || norm.outside(Arrays.stream(norm.reach(0)).map(half -> BEFORE_EDGE * half).toArray())
            <= NEGLIGIBLE * norm.total();
  }

  /** Returns the reach on three axes, rounded up to be read easily. */
  static double[] of(MovingAverageProblem problem) {
    KernelNorm norm = problem.norm();
    double target = problem.budget().target();
    double[] reach;
    if (!fades(norm)) {
      reach = norm.reach(0);
    } else if (problem.gaussian()) {
      reach = forCovariance(problem, GAUSSIAN_SHARE * target);
    } else {
      reach = forOtherNoise(problem, target);
    }
    return Arrays.stream(problem.lengthened(reach))
        .map(length -> BigDecimal.valueOf(length).round(THREE_DIGITS_UP).doubleValue())
        .toArray();
  }

  /**
   * A noise that has a mean adds up far more of a long tail than its variation does, so the
   * kernel's integral is kept too.
   */
  private static double[] forOtherNoise(MovingAverageProblem problem, double target) {
    KernelNorm norm = problem.norm();
    double[] reach =
        norm.integrals().box(norm.order(), OTHER_SHARE * Math.pow(target, norm.order()));
    if (problem.law().noise().cumulant(1).orElse(0) != 0
        && Double.isFinite(norm.integrals().power(1))) {
      double[] forMean = norm.integrals().box(1, OTHER_SHARE * target);
      Arrays.setAll(reach, axis -> Math.max(reach[axis], forMean[axis]));
    }
    return Arrays.copyOf(reach, 3);
  }

  /**
   * With q(R) the share of the variance beyond a reach R, the cut-off moves the covariance at a lag
   * h by at most 2 sqrt(q(R) q(R - |h|)), by Cauchy-Schwarz.
   */
  private static double[] forCovariance(MovingAverageProblem problem, double allowed) {
    KernelIntegrals integrals = problem.norm().integrals();
    double[] reach = integrals.box(2, allowed / 2);
    double[] inner = reach.clone();
    while (true) {
      Arrays.setAll(
          inner, axis -> Math.max(0, reach[axis] - (problem.max()[axis] - problem.min()[axis])));
      if (!(2 * Math.sqrt(integrals.shareOutside(reach) * integrals.shareOutside(inner)) > allowed)
          || reach[0] > 1e90) {
        return Arrays.copyOf(reach, 3);
      }
      Arrays.setAll(reach, axis -> LENGTHENING * reach[axis]);
    }
  }
}
