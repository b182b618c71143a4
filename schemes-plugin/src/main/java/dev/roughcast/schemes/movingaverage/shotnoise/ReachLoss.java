package dev.roughcast.schemes.movingaverage.shotnoise;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.quadrature.AdaptiveCubature;
import dev.roughcast.numerics.quadrature.Ceiling;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.error.Probes;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.problem.SchemeErrors;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a sum over jumps loses by ending at a reach, which is all that it loses. Not thread-safe.
 */
record ReachLoss(MovingAverageProblem problem, double[] reach) {
  /** The places tried beside the likely worst ones, and the evaluations at each. */
  private static final int SPREAD = 8;

  private static final double EVALUATIONS = 4e4;

  /** The relative error at which an integral stops before it has used its evaluations. */
  private static final double ACCURACY = 1e-5;

  /**
   * The integral of a power of the modulated kernel at one place, and its part beyond the reach.
   */
  private record Split(double[] place, double whole, double lost) {}

  KernelGap gap() {
    KernelNorm norm = problem.norm();
    if (problem.even()) {
      return new KernelGap(norm.outside(reach), norm.total(), norm.outside(reach), ErrorKind.EXACT);
    }
    if (norm.local() && IntStream.range(0, 3).anyMatch(axis -> reach[axis] < norm.reach(0)[axis])) {
      throw InputException.at(
          "reach", "must hold the support of a kernel that changes with the place; remove it");
    }
    List<Split> splits = splits(norm.order());
    double lost = largest(splits, Split::lost).lost;
    return new KernelGap(
        lost,
        largest(splits, Split::whole).whole,
        lost == 0 ? 0 : Double.NaN,
        lost == 0 ? ErrorKind.EXACT : ErrorKind.PROBES);
  }

  /**
   * By Cauchy-Schwarz, losing a share q of the variance moves a covariance by at most 2 sqrt(q).
   */
  SchemeErrors errors(KernelGap gap, ErrorFigure volatility) {
    if (problem.norm().local()) {
      return new SchemeErrors(gap, Double.NaN, Optional.empty(), volatility);
    }
    KernelIntegrals integrals = problem.norm().integrals();
    double[] half = Arrays.copyOf(reach, problem.dimension());
    Optional<Probes.Covariances> covariances = Optional.empty();
    if (problem.hasCovariance() && problem.even()) {
      double lost = integrals.shareOutside(half);
      covariances =
          Optional.of(
              new Probes.Covariances(
                  ErrorFigure.bound(2 * Math.sqrt(lost)),
                  new Moment(integrals.squaredNorm(), integrals.squaredNorm() * (1 - lost)),
                  OptionalInt.empty()));
    } else if (problem.hasCovariance()) {
      List<Split> splits = splits(2);
      Split widest = largest(splits, Split::whole);
      double lost = largest(splits, Split::lost).lost;
      covariances =
          Optional.of(
              new Probes.Covariances(
                  ErrorFigure.probed(lost == 0 ? 0 : 2 * Math.sqrt(lost / widest.whole)),
                  new Moment(widest.whole, widest.whole - widest.lost),
                  problem.budget().probes().index(widest.place)));
    }
    return new SchemeErrors(
        gap, integrals.integral() - integrals.integralOutside(half), covariances, volatility);
  }

  private static Split largest(List<Split> splits, ToDoubleFunction<Split> measure) {
    return splits.stream().max(Comparator.comparingDouble(measure)).orElseThrow();
  }

  private List<Split> splits(double order) {
    return problem.budget().probes().starts(SPREAD).stream()
        .map(place -> split(place, order))
        .toList();
  }

  private Split split(double[] place, double order) {
    KernelNorm norm = problem.norm();
    Modulation modulation = problem.budget().modulation();
    SpatialFunction f = norm.at(place);
    double[] half = Arrays.copyOf(reach, problem.dimension());
    double[] beyond = Arrays.copyOf(problem.budget().beyond(reach), half.length);
    // The kernel's own integral is known, so the part that is left vanishes at a singularity.
    double level =
        norm.local() ? 0 : Math.pow(modulation.sigma(place[0], place[1], place[2]), order);
    AdaptiveCubature rest =
        AdaptiveCubature.around(
                (x, y, z) ->
                    Math.pow(Math.abs(f.at(x, y, z)), order)
                        * (Math.pow(
                                modulation.sigma(place[0] - x, place[1] - y, place[2] - z), order)
                            - level),
                Ceiling.UNKNOWN,
                beyond)
            .towards(new double[3], norm.width()[0])
            .refine(ACCURACY, 0, EVALUATIONS);
    if (norm.local()) {
      return new Split(place, rest.value(), 0);
    }
    double own = order == 2 ? norm.integrals().squaredNorm() : norm.total();
    return new Split(
        place,
        level * own + rest.value(),
        Math.max(0, level * norm.integrals().powerOutside(half, order) + rest.outside(half)));
  }
}
