package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.error.VolatilityError;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.Optional;

/**
 * Refines equal cells until the tolerance is met, or a fixed budget is spent.
 *
 * <p>The search starts on coarse cells. It takes the error to fall like a power of their side,
 * jumps to the side that this power predicts, and estimates the power anew from what it finds. The
 * limits on cells do not depend on the machine, so a scenario gets the same plan everywhere. Not
 * thread-safe.
 */
final class CellSearch {
  /** The sizes of cell that are tried, which ends a search whose predictions keep falling short. */
  private static final int MOST_TRIALS = 8;

  /**
   * The order of the error in the cell's side that is assumed at first: 2 for a covariance, which
   * midpoints get right to first order, and 1 for the distance from a kernel to a step function.
   */
  private static final double COVARIANCE_ORDER = 2;

  private static final double KERNEL_ORDER = 1;

  /**
   * A higher order between two trials is taken for luck, which would make the next step too short.
   */
  private static final double HIGHEST_ORDER = 3;

  /**
   * An order up to this would predict absurdly fine cells, so {@link #FALLBACK_ORDER} replaces it.
   */
  private static final double LOWEST_ORDER = 0.1;

  private static final double FALLBACK_ORDER = 0.5;

  /** Up to this order, finer cells have gained next to nothing: halving them gains 2%. */
  private static final double STALLED_ORDER = 0.03;

  /** An error within this factor of its limit is pursued even if the last step stalled. */
  private static final double NEARLY_MET = 1.2;

  /** Each step aims this many times below the limit, since a near miss costs a whole trial more. */
  private static final double AIM_MARGIN = 1.02;

  /** One step divides the side by at most this, since the order may change on finer cells. */
  private static final double LARGEST_STEP = 16;

  /** A refinement that is over the budget is lowered by this factor until it fits. */
  private static final double REFINEMENT_BACKOFF = 0.95;

  /** A reach that is over the budget on the coarsest cells is shortened likewise. */
  private static final double REACH_BACKOFF = 0.9;

  /**
   * With fewer cells than this across the reach on each axis, the kernel's shape is not resolved.
   */
  private static final double RESOLVING_CELLS = 8;

  /**
   * A covariance's error is taken to be this power of the variance that the cut-off loses. It lies
   * between the variance's own 1 and the 1/2 of the Cauchy-Schwarz bound.
   */
  private static final double CUT_OFF_POWER = 0.6;

  /** The cut-off is blamed for an error if it accounts for more than this share of it. */
  private static final double CUT_OFF_SHARE = 0.7;

  /** A reach of 0 counts as this length in the kernel's metric, so that cells have a side. */
  private static final double LEAST_REACH = 1e-9;

  /** The weights that all places may keep: 200 MB, or 3.2 GB for a stated tolerance. */
  private static final double USUAL_WEIGHTS = 2.5e7;

  private static final double STATED_WEIGHTS = 4e8;

  /**
   * Each probe computes all the weights of a place, so fewer places than this count as this many.
   */
  private static final double LEAST_PLACES = 200;

  /**
   * An addressable field is planned without knowing its window. Its limits are therefore on the
   * weights of one place, which every tile needs as a margin, and on the cells for each node.
   */
  private static final double ADDRESSABLE_WEIGHTS = 1 << 22;

  private static final double USUAL_CELLS_PER_NODE = 100;
  private static final double STATED_CELLS_PER_NODE = 1000;

  /**
   * Cells that were tried.
   *
   * @param error the figure that the tolerance bounds
   * @param excess how many times too large their errors are
   */
  record Trial(CellLattice cells, Summation summation, double error, double excess) {}

  private final MovingAverageProblem problem;
  private final CellLayout layout;
  private final Optional<double[]> statedReach;
  private final FourierTransform fourier;
  private final Lazy<double[]> reach = new Lazy<>();
  private final Lazy<Trial> best = new Lazy<>();

  CellSearch(MovingAverageProblem problem, CellLayout layout, ConvolutionSettings settings) {
    this.problem = problem;
    this.layout = layout;
    statedReach = settings.reach().lengths(problem.domain());
    fourier = settings.fourier();
  }

  /** Returns whether every place gets weights of its own, so that no cells allow a convolution. */
  boolean sparse() {
    return layout.selectsTerms() || problem.norm().local() || problem.lattice().isEmpty();
  }

  boolean reachIsStated() {
    return statedReach.isPresent();
  }

  /** Returns the kernel's cut-off, which is fixed before the cells are refined. */
  double[] reach() {
    return reach.get(() -> statedReach.orElseGet(this::affordableReach));
  }

  private double[] affordableReach() {
    double[] lengths = problem.usualReach();
    while (!sparse()
        && !Double.isFinite(problem.law().kernel().support())
        && load(layout.lay(sides(1, lengths), lengths)) > 1) {
      Arrays.setAll(lengths, axis -> lengths[axis] * REACH_BACKOFF);
    }
    return lengths;
  }

  /** Returns the cells of a refinement, in the sense of {@link #sides}. */
  CellLattice cells(double refinement) {
    return layout.lay(sides(refinement, reach()), reach());
  }

  /**
   * Returns the sides of cells that are about square as the kernel measures them. For a convolution
   * there are {@code refinement} of them to the grid's coarsest step, and otherwise to half the
   * reach.
   */
  private double[] sides(double refinement, double[] lengths) {
    double[] unit = problem.norm().box(1);
    if (sparse()) {
      double[] sides = new double[3];
      for (int axis = 0; axis < problem.dimension(); axis++) {
        sides[axis] = Math.max(lengths[axis], LEAST_REACH * unit[axis]) / (2 * refinement);
      }
      return sides;
    }
    Grid grid = problem.lattice().orElseThrow();
    return Refinement.square(grid, unit, refinement).sides(grid);
  }

  /** Returns the share of the budget that cells would take. */
  private double load(CellLattice cells) {
    double places = (double) problem.domain().size();
    boolean stated = problem.tolerance().stated();
    if (problem.context().addressable()) {
      return Math.max(
          cells.perPlace(problem) / ADDRESSABLE_WEIGHTS,
          cells.total(problem) / places / (stated ? STATED_CELLS_PER_NODE : USUAL_CELLS_PER_NODE));
    }
    double noise = cells.total(problem) / problem.budget().mostCells(problem.domain());
    if (!sparse()) {
      return noise;
    }
    // A mean takes the kernel at two points or more on each axis of its cell.
    int evaluations = cells.rule() == WeightRule.MEAN ? 1 << problem.dimension() : 1;
    double weights = Math.max(places, stated ? 0 : LEAST_PLACES) * cells.perPlace(problem);
    return Math.max(noise, weights / (stated ? STATED_WEIGHTS : USUAL_WEIGHTS / evaluations));
  }

  /** Returns the cells that the scenario states, or those that the search ends on. */
  Trial best() {
    return best.get(
        () ->
            layout
                .statedSides(reach())
                .map(sides -> measure(layout.lay(sides, reach())))
                .orElseGet(this::search));
  }

  private Trial search() {
    Trial current = measure(cells(1));
    double refinement = 1;
    double order = problem.gaussian() ? COVARIANCE_ORDER : KERNEL_ORDER;
    for (int trial = 1; trial < MOST_TRIALS && !(current.excess <= 1); trial++) {
      double next = nextRefinement(refinement, current.excess, order);
      if (!(next > refinement)) {
        break;
      }
      Trial finer = measure(cells(next));
      double observed =
          Math.min(
              HIGHEST_ORDER, Math.log(current.excess / finer.excess) / Math.log(next / refinement));
      if (stalled(current, finer, observed)) {
        break;
      }
      order = observed > LOWEST_ORDER ? observed : FALLBACK_ORDER;
      current = finer;
      refinement = next;
    }
    return current;
  }

  /**
   * Returns the refinement that should meet the tolerance, or the finest that the budget allows.
   */
  private double nextRefinement(double refinement, double excess, double order) {
    double next =
        Math.ceil(refinement * Math.min(LARGEST_STEP, Math.pow(AIM_MARGIN * excess, 1 / order)));
    while (next > refinement && load(cells(next)) > 1) {
      next = Math.min(next - 1, Math.floor(REFINEMENT_BACKOFF * next));
    }
    return next;
  }

  /**
   * Returns whether the error has a cause that finer cells do not cure. Cells much wider than the
   * kernel gain nothing at first, so a lack of gain proves that only once they resolve it, or if a
   * stated reach is to blame.
   */
  private boolean stalled(Trial coarser, Trial finer, double order) {
    return (resolvesKernel(coarser) || (reachIsStated() && cutOff(finer)))
        && !(order > STALLED_ORDER)
        && finer.excess > NEARLY_MET;
  }

  /** Returns whether enough cells lie within the reach to follow the kernel's shape. */
  boolean resolvesKernel(Trial trial) {
    return !(trial.cells.perPlace(problem) < Math.pow(RESOLVING_CELLS, problem.dimension()));
  }

  /** Returns whether most of the error comes from the kernel beyond the reach. */
  boolean cutOff(Trial trial) {
    KernelNorm norm = problem.norm();
    if (norm.local()) {
      return false;
    }
    double lost = norm.outside(trial.cells.tiling(problem.min()).filled()) / norm.total();
    return Math.pow(lost, problem.gaussian() ? CUT_OFF_POWER : 1 / norm.order())
        > CUT_OFF_SHARE * trial.error;
  }

  private Trial measure(CellLattice cells) {
    Optional<TermSelection> terms = layout.terms(cells);
    Optional<int[]> steps =
        cells.perStep(problem.domain()).filter(any -> terms.isEmpty() && !problem.norm().local());
    Summation summation =
        steps.isPresent()
            ? new ConvolvedSummation(problem, cells, steps.get(), fourier)
            : new SparseSummation(problem, cells, terms);
    ErrorBudget budget = problem.budget();
    ErrorFigure weights = summation.error();
    ErrorFigure volatility =
        problem.context().addressable() ? ErrorFigure.NONE : volatilityError(cells);
    // The mean's error falls like the square of the kernel's.
    double mean =
        problem.meanTolerance().isPresent()
            ? Math.sqrt(summation.meanError() / problem.meanTolerance().getAsDouble())
            : 0;
    return new Trial(
        cells,
        summation,
        budget.total(weights, volatility).value(),
        Math.max(mean, budget.excess(weights.value(), volatility)));
  }

  /** Returns the cost of holding a random volatility constant on some cells. */
  ErrorFigure volatilityError(CellLattice cells) {
    double[] first = problem.firstProbed();
    double[] origin = new double[3];
    Arrays.setAll(origin, axis -> first[axis] + (cells.origin()[axis] - problem.min()[axis]));
    return problem.budget().volatilityError(VolatilityError.Snap.toLattice(origin, cells.side()));
  }
}
