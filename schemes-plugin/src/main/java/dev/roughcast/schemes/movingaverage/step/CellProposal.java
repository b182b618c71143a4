package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.support.plan.Advice;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * A proposal to sum the noise on the equal cells that a {@link CellSearch} finds. Not thread-safe.
 */
public final class CellProposal implements Proposal {
  /** The nominal work of drawing one cell's noise, where a product and a sum count as 1. */
  private static final double NOISE_COST = 20;

  /** The nominal work of a convolution of n cells is this times n log2 n. */
  private static final double TRANSFORM_COST = 0.7;

  /**
   * The cost is wanted before any search, so it assumes the grid's own cells for a convolution, and
   * otherwise this refinement: 40 cells across the kernel.
   */
  private static final double ASSUMED_REFINEMENT = 10;

  /** Advised cells aim this many times below the limit, since nothing checks that they meet it. */
  private static final double ADVICE_MARGIN = 1.2;

  /**
   * An addressable field's search leaves out the errors that depend on the window, so it cannot
   * tell by how much it misses. Its advice takes the error to be at least this many times too
   * large.
   */
  private static final double ADDRESSABLE_EXCESS = 3;

  /** A weight takes 8 bytes, and a cell of a convolution takes 48. */
  private static final double WEIGHTS_PER_CELL = 6;

  private final MovingAverageProblem problem;
  private final CellLayout layout;
  private final CellSearch search;
  private final double costFactor;
  private final Optional<String> caveat;

  /**
   * Prepares a proposal.
   *
   * @param costFactor multiplies the nominal work, and so ranks the schemes that would lay the same
   *     cells
   * @param caveat why {@code auto} should prefer another scheme, if it should
   */
  public CellProposal(
      MovingAverageProblem problem,
      CellLayout layout,
      ConvolutionSettings settings,
      double costFactor,
      Optional<String> caveat) {
    this.problem = problem;
    this.layout = layout;
    this.costFactor = costFactor;
    this.caveat = caveat;
    search = new CellSearch(problem, layout, settings);
  }

  @Override
  public double cost() {
    CellLattice cells = search.cells(search.sparse() ? ASSUMED_REFINEMENT : 1);
    double count = cells.total(problem);
    double sums =
        search.sparse() ? weights(cells) : TRANSFORM_COST * count * Math.log(count) / Math.log(2);
    return costFactor * (count * NOISE_COST + sums);
  }

  /** Returns the number of weights if every place keeps its own. */
  private double weights(CellLattice cells) {
    return (double) problem.domain().size() * cells.perPlace(problem);
  }

  @Override
  public Optional<String> caveat() {
    // With Gaussian noise, error() is that of the covariance, which does not show the volatility's.
    boolean hidden =
        problem.gaussian()
            && problem.budget().modulation().random()
            && !problem.context().addressable();
    if (caveat.isPresent() || !hidden) {
      return caveat;
    }
    return problem.budget().caveat(search.volatilityError(search.best().cells()));
  }

  @Override
  public double error() {
    return search.best().error();
  }

  /** Returns the sides of the cells that the search ends on. */
  public double[] chosenSides() {
    return search.best().cells().side();
  }

  @Override
  public Plan plan() {
    return plan(problem.domain());
  }

  /** Only cells that divide the grid's steps lie the same way under every window. */
  @Override
  public Optional<Function<Grid, Plan>> windows() {
    boolean dividesSteps =
        !search.sparse()
            && !layout.anchored()
            && layout
                .statedSides(search.reach())
                .map(
                    sides ->
                        layout.lay(sides, search.reach()).perStep(problem.domain()).isPresent())
                .orElse(true);
    return dividesSteps ? Optional.of(this::plan) : Optional.empty();
  }

  private Plan plan(Domain window) {
    CellSearch.Trial best = search.best();
    Spec scheme = layout.pin(problem.written(best.cells().side()));
    return best.summation()
        .plan(
            window,
            search.reachIsStated() ? scheme : scheme.with("reach", problem.written(search.reach())),
            search.volatilityError(best.cells()),
            () -> remedy(best));
  }

  /**
   * Returns a setting that should meet the tolerance, if one is affordable. What the scenario
   * states is best left to the search. If the search ran out of budget, the advice is to go beyond
   * it.
   */
  private Optional<String> remedy(CellSearch.Trial best) {
    boolean addressable = problem.context().addressable();
    if (search.reachIsStated()
        || layout.selectsTerms()
        || (layout.statedSides(search.reach()).isPresent() && !addressable)) {
      return Optional.of(Advice.set("scheme", "auto"));
    }
    boolean cutOff = search.cutOff(best);
    double divisor = cutOff && !addressable ? 1 : advisedDivisor(best);
    double[] reach = problem.usualReach();
    CellLattice advised =
        layout.lay(Arrays.stream(best.cells().side()).map(side -> side / divisor).toArray(), reach);
    double cells =
        Math.max(
            addressable ? advised.perPlace(problem) : advised.total(problem),
            search.sparse() ? weights(advised) / WEIGHTS_PER_CELL : 0);
    // A longer reach alone is no cure on cells that miss the kernel's shape.
    boolean futile = cutOff && divisor == 1 && !search.resolvesKernel(best);
    if (futile || !(cells <= ErrorBudget.ADVISABLE_CELLS)) {
      return Optional.empty();
    }
    return Optional.of(
        Advice.set(
            "scheme",
            layout.pin(problem.written(advised.side())).with("reach", problem.written(reach))));
  }

  /**
   * Returns by how much to divide the cells' side. The error is taken to fall like the side, or
   * like its cube root if the kernel is singular.
   */
  private double advisedDivisor(CellSearch.Trial best) {
    double excess =
        problem.context().addressable()
            ? Math.max(ADDRESSABLE_EXCESS, best.excess())
            : best.excess();
    return Math.ceil(ADVICE_MARGIN * excess * (problem.norm().singular() ? excess * excess : 1));
  }
}
