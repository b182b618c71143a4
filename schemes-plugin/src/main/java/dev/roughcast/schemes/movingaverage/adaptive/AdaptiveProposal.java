package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.schemes.movingaverage.convolution.AverageLayers;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.Probes;
import dev.roughcast.schemes.movingaverage.modulation.CellMeasure;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.problem.SchemeErrors;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A proposal to sum the noise on the tree of cells that a {@link CutSearch} finds. Not thread-safe.
 */
final class AdaptiveProposal implements Proposal {
  /** About the cells of one place at the default tolerance, in 1, 2 and 3 dimensions. */
  private static final double[] USUAL_CELLS = {100, 1500, 20000};

  /**
   * The nominal work for each weight, where a product and a sum count as 1. A weight also brings
   * its share of the noise, and reads it from anywhere in the tree.
   */
  private static final double WEIGHT_COST = 6;

  /** The search and its probes count as this many places more, so that few places are not free. */
  private static final double OVERHEAD_PLACES = 100;

  /** A convolution of up to this many cells is quick enough to be tried first. */
  private static final double QUICK_CONVOLUTION = 1 << 20;

  /**
   * From this many modulated cells for a place, probes for a figure that no tolerance bounds are
   * not worth their time.
   */
  private static final double SLOW_TO_PROBE = 3000;

  /**
   * More weights are refused whatever the memory, since the tree's cells are numbered by an int.
   */
  private static final double MOST_WEIGHTS = 1e9;

  private final MovingAverageProblem problem;
  private final ErrorBudget budget;
  private final boolean errorIsStated;
  private final boolean reachIsStated;
  private final CutSearch search;

  AdaptiveProposal(
      MovingAverageProblem problem, Optional<Double> statedError, Optional<double[]> statedReach) {
    this.problem = problem;
    budget = problem.budget();
    errorIsStated = statedError.isPresent();
    reachIsStated = statedReach.isPresent();
    search = new CutSearch(problem, statedError, statedReach);
  }

  private double places() {
    return (double) problem.domain().size();
  }

  @Override
  public double cost() {
    return WEIGHT_COST * (places() + OVERHEAD_PLACES) * USUAL_CELLS[problem.dimension() - 1];
  }

  @Override
  public Optional<String> caveat() {
    if (!problem.norm().local()
        && problem
            .lattice()
            .filter(grid -> Refinement.NONE.count(grid, search.reach()) <= QUICK_CONVOLUTION)
            .isPresent()) {
      return Optional.of("On a grid, a convolution keeps the field stationary.");
    }
    return problem.gaussian() && budget.modulation().random()
        ? budget.caveat(search.best().volatility())
        : Optional.empty();
  }

  @Override
  public double error() {
    CutSearch.Measured best = search.best();
    return budget.total(best.weights(), best.volatility()).value();
  }

  @Override
  public Plan plan() {
    CutSearch.Measured best = search.best();
    TreeSampler.Shared shared = grow(best.trial());
    SchemeErrors errors = errors(best);
    List<Double> reach = problem.written(search.reach());
    Accuracy accuracy =
        errors
            .report(problem, shared.volatility(), false, this::remedy)
            .with(Accuracy.REACH, reach)
            .with("method", "tree of cells")
            .with("cells", shared.leaves().count())
            .with("cellsPerPlace", Math.round((double) shared.tree().weights() / places()));
    Spec scheme = scheme(best.trial().rule().cellError());
    return new BasicPlan(
            reachIsStated ? scheme : scheme.with("reach", reach),
            accuracy,
            shared.memory(),
            sampling -> new TreeSampler(shared, sampling))
        .withLayers(AverageLayers.of(problem.law().noise().cumulant(2).isPresent()))
        .withSign(shared.nonNegative())
        .withMean(errors.mean(problem));
  }

  /** Builds the tree from the cuts of all places, and plans the volatility. */
  private TreeSampler.Shared grow(CutSearch.Trial trial) {
    double weights = places() * trial.cells();
    problem
        .context()
        .requireMemory(
            weights > MOST_WEIGHTS ? Double.POSITIVE_INFINITY : 32 * weights,
            "a weight for each place and cell");
    Grid pixels = search.pixels();
    CellMeasure.atCentres(problem.law().noise()).check(pixels);
    VolatilityPlan volatility = budget.volatility(pixels);
    NoiseTree tree = new NoiseTree(trial.rule());
    return new TreeSampler.Shared(
        problem,
        tree,
        new TreeLeaves(tree, trial.rule(), pixels),
        pixels,
        volatility,
        problem.law().noise().nonNegative() && tree.nonNegative());
  }

  private static Spec scheme(double cellError) {
    return Spec.of("adaptive").with(AdaptiveScheme.CELL_ERROR.name(), cellError);
  }

  private Optional<String> remedy() {
    if (errorIsStated || reachIsStated) {
      return Optional.of(Advice.set("scheme", "auto"));
    }
    return search.advisableError().map(cellError -> Advice.set("scheme", scheme(cellError)));
  }

  /** Adds the errors that the search did not need to those that it measured. */
  private SchemeErrors errors(CutSearch.Measured best) {
    return new SchemeErrors(
        best.gap().orElseGet(best.errors()::gap),
        worstSum(best.trial()),
        best.covariances()
            .or(() -> problem.hasCovariance() ? Optional.of(covariances(best)) : Optional.empty()),
        best.volatility());
  }

  /**
   * The weights' integral differs a little by place; this is the one furthest from the kernel's.
   */
  private double worstSum(CutSearch.Trial trial) {
    if (!problem.homogeneous() || problem.law().volatility().constant().isEmpty()) {
      return Double.NaN;
    }
    double integral = problem.norm().integrals().integral();
    return trial.totals().stream()
        .map(Cut.Totals::sum)
        .max(Comparator.comparingDouble(sum -> Math.abs(sum - integral)))
        .orElseThrow();
  }

  /**
   * Returns the covariance's error where the tolerance is on the kernel. If probes would be slow,
   * it follows from the kernel's: by Cauchy-Schwarz, an L^2 error of e moves a covariance by at
   * most e (2 + e).
   */
  private Probes.Covariances covariances(CutSearch.Measured best) {
    if (problem.norm().order() != 2
        || !budget.modulation().varies()
        || best.trial().cells() < SLOW_TO_PROBE) {
      return best.errors().covariances();
    }
    List<Cut.Totals> totals = best.trial().totals();
    int widest =
        IntStream.range(0, totals.size())
            .boxed()
            .max(Comparator.comparingDouble(n -> totals.get(n).mass()))
            .orElseThrow();
    double error = best.weights().value();
    return new Probes.Covariances(
        new ErrorFigure(error * (2 + error), best.weights().kind()),
        new Moment(
            totals.get(widest).mass(), totals.get(widest).mass() - totals.get(widest).loss()),
        budget.probes().index(best.trial().places().get(widest)));
  }
}
