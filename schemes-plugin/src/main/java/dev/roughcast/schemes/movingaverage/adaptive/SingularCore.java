package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.numerics.quadrature.GaussRule;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import java.util.Arrays;

/**
 * The 2^d cells about a singularity, where the halving ends. With Gaussian noise they get the one
 * weight that keeps their variance; with any other they are left out.
 *
 * @param mass their integral of |g|^s
 */
record SingularCore(int level, double weight, double mass) {
  /**
   * The levels below the kernel's width at which the halving ends in any case. Gaussian noise loses
   * nothing by that, unless two places are as close.
   */
  private static final int GAUSSIAN_DEPTH = 36;

  private static final int OTHER_DEPTH = 200;

  /**
   * The core may hold as much as this many cells may lose; it is one of a kind, and they are
   * thousands.
   */
  private static final double WORTH = 8;

  /**
   * The core lies at least this many levels below the kernel's width, where it is nearly a power.
   */
  private static final int LEAST_DEPTH = 3;

  /**
   * The integral exists, so b + d is above 0, if only just; an estimate of it is kept above this.
   */
  private static final double LEAST_POWER = 1e-3;

  /** Returns the first level whose core holds little enough, wherever it lies about the place. */
  static int level(MovingAverageProblem problem, TreeFrame frame, int widthLevel, double cellLoss) {
    int deepest = widthLevel + (problem.gaussian() ? GAUSSIAN_DEPTH : OTHER_DEPTH);
    int level = widthLevel + LEAST_DEPTH;
    while (level < deepest
        && mass(problem.norm(), frame, new double[3], level) > WORTH * cellLoss) {
      level++;
    }
    return level;
  }

  /** Returns the core of the place that has this lag from the cube's centre. */
  static SingularCore of(MovingAverageProblem problem, TreeFrame frame, double[] root, int level) {
    double side = 2 * frame.half(level);
    double mass =
        mass(
            problem.norm(),
            frame,
            Arrays.stream(root).map(u -> u - side * Math.floor(u / side + 0.5)).toArray(),
            level);
    double sign =
        problem
            .norm()
            .integrals()
            .values()
            .at(frame.along(0, side, 0, 0), frame.along(1, side, 0, 0), frame.along(2, side, 0, 0));
    return new SingularCore(
        level,
        problem.gaussian()
            ? Math.copySign(
                Math.sqrt(Math.scalb(mass / frame.volume(level), -frame.dimension())), sign)
            : 0,
        mass);
  }

  /**
   * So near to 0 the integrand is a power r^b, whose integral over a box is its flux through the
   * faces over b + d.
   */
  private static double mass(KernelNorm norm, TreeFrame frame, double[] middle, int level) {
    int dimension = frame.dimension();
    double side = 2 * frame.half(level);
    SpatialFunction g = norm.integrals().values();
    GaussRule rule = GaussRule.of(dimension == 3 ? 4 : 8);
    int order = rule.nodes().length;
    double[] flux = new double[2];
    for (int face = 0; face < 2 * dimension; face++) {
      for (int node = 0; node < Math.pow(order, dimension - 1); node++) {
        double[] at = middle.clone();
        at[face / 2] += (2 * (face % 2) - 1) * side;
        double weight = Math.abs(at[face / 2]) / side;
        for (int other = 1, rest = node; other < dimension; other++, rest /= order) {
          at[(face / 2 + other) % dimension] += (2 * rule.nodes()[rest % order] - 1) * side;
          weight *= 2 * rule.weights()[rest % order];
        }
        double[] lag = frame.lags(at[0], at[1], at[2], level).centre();
        flux[0] += weight * norm.raised(g.at(lag[0], lag[1], lag[2]));
        flux[1] += weight * norm.raised(g.at(lag[0] / 2, lag[1] / 2, lag[2] / 2));
      }
    }

    return flux[0] == 0
        ? 0
        : frame.volume(level)
            * flux[0]
            / Math.max(LEAST_POWER, Math.log(flux[0] / flux[1]) / Math.log(2) + dimension);
  }
}
