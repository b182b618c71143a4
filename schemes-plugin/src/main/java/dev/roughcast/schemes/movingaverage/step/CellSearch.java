package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.VolatilityError;
import dev.roughcast.schemes.movingaverage.haar.HaarTerms;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A proposal that refines the cells until the tolerance is met, or a fixed budget is spent. Not
 * thread-safe.
 */
public final class CellSearch implements Proposal {
  private static final int MOST_STEPS = 8;
  private static final double LEAST_PLACES = 200;

  /**
   * Unless a tolerance is stated, the weights of all places take at most 200 MB, and so many values
   * of the kernel.
   */
  private static final double USUAL_WEIGHTS = 2.5e7;

  /** What tells the schemes apart. */
  public interface Design {
    /** Returns the sides that the scenario states, given the reach. */
    Optional<double[]> sides(double[] reach);

    /** Lays cells of these sides under the domain. */
    CellLattice lay(double[] sides, double[] reach);

    /** Returns the choice of wavelet terms on those cells, if there is one. */
    default Optional<HaarTerms> terms(CellLattice cells) {
      return Optional.empty();
    }

    /** Returns whether every place will get weights of its own, whatever the cells. */
    default boolean sparse() {
      return false;
    }

    /** Returns whether the cells are a fixed division of the domain. */
    default boolean anchored() {
      return false;
    }

    /** Returns the scheme with the settings that give these cells again, but for the reach. */
    Spec pin(List<Double> sides);

    /** Returns whether the scenario limits the weights in some way other than by their cells. */
    default boolean limited() {
      return false;
    }
  }

  /**
   * Cells that were tried.
   *
   * @param excess how many times too large their errors are
   */
  private record Found(
      CellLattice cells, double[] reach, Summation summation, double error, double excess) {}

  private final MovingAverageProblem problem;
  private final Design design;
  private final Optional<double[]> statedReach;
  private final FourierTransform fourier;
  private final double factor;
  private final Optional<String> caveat;
  private final Lazy<double[]> reach = new Lazy<>();
  private final Lazy<Found> found = new Lazy<>();

  /**
   * Prepares a proposal whose cost is this many times that of a convolution on the domain's own
   * cells.
   */
  public CellSearch(
      MovingAverageProblem problem,
      Design design,
      ConvolutionSettings settings,
      double factor,
      Optional<String> caveat) {
    this.problem = problem;
    this.design = design;
    this.factor = factor;
    this.caveat = caveat;
    statedReach = settings.reach().lengths(problem.domain());
    fourier = settings.fourier();
  }

  private boolean sparse() {
    return design.sparse() || problem.norm().local() || problem.lattice().isEmpty();
  }

  /** The share of the budget that cells would take. It does not depend on the machine. */
  private double load(CellLattice cells) {
    double size = (double) problem.domain().size();
    boolean stated = problem.tolerance().stated();
    if (problem
        .context()
        .addressable()) { // the domain is a stand-in: limit one place's weights, and the cells per
      // node
      return Math.max(
          cells.count(problem, false) / (1 << 22),
          cells.count(problem, true) / size / (stated ? 1000 : 100));
    }
    double noise = cells.count(problem, true) / problem.budget().mostCells(problem.domain());
    // Each probe computes all the weights of a place, so few places count as many.
    return sparse()
        ? Math.max(
            noise,
            Math.max(size, stated ? 0 : LEAST_PLACES)
                * cells.count(problem, false)
                / (stated
                    ? 4e8
                    : USUAL_WEIGHTS
                        / (cells.rule() == WeightRule.MEAN ? 1 << problem.dimension() : 1)))
        : noise;
  }

  private double[] reach() {
    return reach.get(
        () ->
            statedReach.orElseGet(
                () -> {
                  double[] lengths = problem.usualReach();
                  while (!sparse()
                      && !Double.isFinite(problem.law().kernel().support())
                      && load(design.lay(sides(1, lengths), lengths)) > 1) {
                    Arrays.setAll(lengths, axis -> lengths[axis] * 0.9);
                  }
                  return lengths;
                }));
  }

  /** Cells that are about square as the kernel measures them, this many to the coarsest step. */
  private double[] sides(double refinement, double[] lengths) {
    double[] sides = new double[3];
    double[] unit = problem.norm().box(1);
    if (sparse()) {
      Arrays.setAll(
          sides,
          axis ->
              axis < problem.dimension()
                  ? Math.max(lengths[axis], 1e-9 * unit[axis]) / (2 * refinement)
                  : 0);
      return sides;
    }
    Grid grid = problem.lattice().orElseThrow();
    return Refinement.square(grid, unit, refinement).sides(grid);
  }

  private Found on(double[] sides) {
    CellLattice cells = design.lay(sides, reach());
    Optional<HaarTerms> terms = design.terms(cells);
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
    return new Found(
        cells,
        reach(),
        summation,
        budget.total(weights, volatility).value(),
        Math.max(mean, budget.excess(weights.value(), volatility)));
  }

  private ErrorFigure volatilityError(CellLattice cells) {
    double[] first = problem.firstProbed();
    return problem
        .budget()
        .volatilityError(
            VolatilityError.Snap.toLattice(
                IntStream.range(0, 3)
                    .mapToDouble(axis -> first[axis] + (cells.origin()[axis] - problem.min()[axis]))
                    .toArray(),
                cells.side()));
  }

  private Found search() {
    Optional<double[]> stated = design.sides(reach());
    Found best = on(stated.orElseGet(() -> sides(1, reach())));

    double refinement = 1;
    double rate = problem.law().noise().gaussian() ? 2 : 1;
    for (int step = 1; step < MOST_STEPS && stated.isEmpty() && !(best.excess <= 1); step++) {
      double next = Math.ceil(refinement * Math.min(16, Math.pow(1.02 * best.excess, 1 / rate)));
      while (next > refinement && load(design.lay(sides(next, reach()), reach())) > 1) {
        next = Math.min(next - 1, Math.floor(0.95 * next));
      }
      if (!(next > refinement)) {
        break;
      }
      Found finer = on(sides(next, reach()));
      rate = Math.min(3, Math.log(best.excess / finer.excess) / Math.log(next / refinement));
      // Cells much wider than the kernel gain nothing at first; otherwise no gain means another
      // cause.
      boolean coarse = best.cells.count(problem, false) < Math.pow(8, problem.dimension());
      if ((!coarse || (statedReach.isPresent() && cutOff(finer)))
          && !(rate > 0.03)
          && finer.excess > 1.2) {
        break;
      }
      rate = rate > 0.1 ? rate : 0.5;
      best = finer;
      refinement = next;
    }
    return best;
  }

  @Override
  public double cost() {
    CellLattice cells = design.lay(sides(sparse() ? 10 : 1, reach()), reach());
    double count = cells.count(problem, true);
    return factor
        * (count * 20
            + (sparse()
                ? (double) problem.domain().size() * cells.count(problem, false)
                : 0.7 * count * Math.log(count) / Math.log(2)));
  }

  @Override
  public Optional<String> caveat() {
    boolean unshown =
        problem.law().noise().gaussian()
            && problem.budget().modulation().random()
            && !problem.context().addressable();
    return caveat.or(
        () ->
            unshown
                ? problem.budget().caveat(volatilityError(found.get(this::search).cells))
                : Optional.empty());
  }

  @Override
  public double error() {
    return found.get(this::search).error;
  }

  @Override
  public Plan plan() {
    return plan(problem.domain());
  }

  /** Only cells that divide the grid's steps lie the same way under every window. */
  @Override
  public Optional<Function<Grid, Plan>> windows() {
    boolean latticed =
        !sparse()
            && !design.anchored()
            && design
                .sides(reach())
                .map(sides -> design.lay(sides, reach()).perStep(problem.domain()).isPresent())
                .orElse(true);
    return latticed ? Optional.of(this::plan) : Optional.empty();
  }

  private Plan plan(Domain window) {
    Found best = found.get(this::search);
    Spec scheme = design.pin(problem.written(best.cells.side()));
    return best.summation.plan(
        window,
        statedReach.isPresent() ? scheme : scheme.with("reach", problem.written(best.reach)),
        volatilityError(best.cells),
        () -> remedy(best));
  }

  /** Returns the sides of the cells that the search ends on. */
  public double[] chosenSides() {
    return found.get(this::search).cells.side();
  }

  /**
   * What the scenario states is best left to the search; beyond the search's budget, the error is
   * taken to fall like the cell.
   */
  private Optional<String> remedy(Found best) {
    boolean addressable = problem.context().addressable();
    if (statedReach.isPresent()
        || design.limited()
        || (design.sides(reach()).isPresent() && !addressable)) {
      return Optional.of(Advice.set("scheme", "auto"));
    }
    double excess = addressable ? Math.max(3, best.excess) : best.excess;
    boolean shortened = cutOff(best);
    double factor =
        shortened && !addressable
            ? 1
            : Math.ceil(1.2 * excess * (problem.norm().singular() ? excess * excess : 1));
    double[] lengths = problem.usualReach();
    CellLattice advised =
        design.lay(Arrays.stream(best.cells.side()).map(side -> side / factor).toArray(), lengths);
    double cells =
        Math.max(
            advised.count(problem, !addressable),
            sparse() ? (double) problem.domain().size() * advised.count(problem, false) / 6 : 0);
    return Optional.of(
            Advice.set(
                "scheme",
                design
                    .pin(problem.written(advised.side()))
                    .with("reach", problem.written(lengths))))
        .filter(
            any ->
                cells <= ErrorBudget.ADVISABLE_CELLS
                    && !(shortened
                        && factor == 1
                        && best.cells.count(problem, false) < Math.pow(8, problem.dimension())));
  }

  /** Returns whether most of the error comes from the kernel beyond the reach. */
  private boolean cutOff(Found tried) {
    return !problem.norm().local()
        && Math.pow(
                problem.norm().outside(tried.cells.tiling(problem.min()).filled())
                    / problem.norm().total(),
                problem.law().noise().gaussian() ? 0.6 : 1 / problem.norm().order())
            > 0.7 * tried.error;
  }
}
