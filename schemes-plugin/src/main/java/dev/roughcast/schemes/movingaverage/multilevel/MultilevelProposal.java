package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.schemes.movingaverage.step.StepScheme;
import java.util.Optional;
import java.util.function.Supplier;

/** A proposal to sum the noise on the levels that a {@link LevelSearch} finds. Not thread-safe. */
final class MultilevelProposal implements Proposal {
  /**
   * The nominal work for a cell's noise, Gaussian or not, as the schemes with one level count it.
   */
  private static final double GAUSSIAN_COST = 2;

  private static final double OTHER_COST = 20;

  /** The same for each doubling of a transform's size, and for carrying a cell up and down. */
  private static final double TRANSFORM_COST = 0.35;

  private static final double TRANSFER_COST = 2;

  private final MovingAverageProblem problem;
  private final MultilevelKeys keys;
  private final LevelSearch search;
  private final double highestCost;
  private final Optional<Supplier<Proposal>> oneLevel;

  /**
   * Prepares a proposal.
   *
   * @param highestCost the most that it claims to cost
   * @param oneLevel what serves if the volatility or the noise is not valid as far out as the
   *     levels reach
   */
  MultilevelProposal(
      MovingAverageProblem problem,
      MultilevelKeys keys,
      LevelSearch search,
      double highestCost,
      Optional<Supplier<Proposal>> oneLevel) {
    this.highestCost = highestCost;
    this.problem = problem;
    this.keys = keys;
    this.search = search;
    this.oneLevel = oneLevel;
  }

  @Override
  public double cost() {
    return Math.min(highestCost, work());
  }

  private double work() {
    LevelSearch.Choice first = search.first();
    Levels levels = search.levels(first);
    double cells = levels.transformed();
    double transform = TRANSFORM_COST * Math.log(cells) / Math.log(2);
    double near =
        first.kappa() == 0
            ? 0
            : GAUSSIAN_COST
                * LeanNearField.work(problem.dimension())
                * levels.finest().wanted().size();
    // The schemes for other noises count a transform twice.
    return problem.gaussian()
        ? cells * (GAUSSIAN_COST + transform + TRANSFER_COST) + near
        : StepScheme.COST_FACTOR * cells * (OTHER_COST + 2 * transform + TRANSFER_COST);
  }

  @Override
  public double error() {
    MultilevelAttempt best = search.best();
    return problem.budget().total(best.weightsError(), best.volatility().error()).value();
  }

  @Override
  public Optional<String> caveat() {
    MultilevelAttempt best = search.best();
    return best.missesRoughness()
        ? Optional.of(MultilevelPlans.ROUGHNESS)
        : problem.budget().caveat(best.volatility().error());
  }

  @Override
  public Plan plan() {
    MultilevelAttempt best = search.best();
    try {
      return new MultilevelPlans(best, keys, search::remedy).plan();
    } catch (InputException refusal) {
      if (oneLevel.isEmpty() || refusal.reason() == InputException.Reason.MEMORY) {
        throw refusal;
      }
      // A fault that has nothing to do with the reach is refused here, without the long planning of
      // one level.
      if (problem.budget().modulation().random()) {
        problem.law().volatility().plan(Refinement.firstCell(problem.lattice().orElseThrow()));
      }
      return oneLevel.get().get().plan();
    }
  }
}
