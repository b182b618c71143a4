package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.schemes.movingaverage.convolution.ConvolutionPlan;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.Probes;
import dev.roughcast.schemes.movingaverage.modulation.CellMeasure;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.problem.SchemeErrors;
import dev.roughcast.schemes.movingaverage.problem.VolatilityPixels;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A proposal that lowers the error allowed on each cell until the tolerance is met, or a fixed
 * budget is spent. Not thread-safe.
 */
final class CutSearch implements Proposal {
  /** The weights of all places: 200 MB and a few seconds, or more if a tolerance is stated. */
  private static final double USUAL_WEIGHTS = 1.6e7;

  private static final double STATED_WEIGHTS = 1e8;

  /**
   * Every probe goes through a place's cells, so one place may have only this share of the budget.
   */
  private static final double ONE_PLACE = 1.0 / 128;

  /**
   * About the cells of one place at the default tolerance, in 1, 2 and 3 dimensions, and the
   * fewest.
   */
  private static final double[] USUAL_CELLS = {100, 1500, 20000};

  private static final double[] FEWEST_CELLS = {20, 100, 500};

  /** A convolution of up to this many cells is quick enough to be tried first. */
  private static final double QUICK_CONVOLUTION = 1 << 20;

  private static final double FIRST_ERROR = 1e-3;
  private static final int MOST_STEPS = 10;
  private static final int TYPICAL_PLACES = 6;

  /** A rule, with what its cuts add up to at some typical places. */
  private record Trial(CutRule rule, List<Cut.Totals> totals) {
    double cells() {
      return Math.max(1, totals.stream().mapToDouble(Cut.Totals::cells).average().orElseThrow());
    }

    double loss() {
      return totals.stream().mapToDouble(Cut.Totals::loss).max().orElseThrow()
          / Math.max(
              Double.MIN_NORMAL, totals.stream().mapToDouble(Cut.Totals::mass).max().orElseThrow());
    }
  }

  private record Measured(
      Trial trial,
      CutErrors errors,
      Optional<KernelGap> gap,
      Optional<Probes.Covariances> covariances,
      ErrorFigure weights,
      ErrorFigure volatility) {}

  private final MovingAverageProblem problem;
  private final ErrorBudget budget;
  private final boolean gaussian;
  private final Optional<Double> statedError;
  private final Optional<double[]> statedReach;
  private final Lazy<double[]> reach = new Lazy<>();
  private final Lazy<VolatilityPixels> pixels = new Lazy<>();
  private final Lazy<Measured> found = new Lazy<>();

  CutSearch(
      MovingAverageProblem problem, Optional<Double> statedError, Optional<double[]> statedReach) {
    this.problem = problem;
    this.statedError = statedError;
    this.statedReach = statedReach;
    budget = problem.budget();
    gaussian = problem.law().noise().gaussian();
    if (statedError.isEmpty() && size() * FEWEST_CELLS[problem.dimension() - 1] > mostWeights()) {
      throw new InputException(
          "there are too many places to give each weights of its own; use fewer, or a grid with the"
              + " scheme auto");
    }
    if (statedReach.stream()
        .anyMatch(
            lengths ->
                Arrays.stream(lengths, 0, problem.dimension()).anyMatch(length -> length == 0))) {
      throw InputException.at("reach", "must be above 0");
    }
  }

  private double size() {
    return (double) problem.domain().size();
  }

  /** A formula or a raster in the noise makes each weight that much slower. */
  private double mostWeights() {
    return problem.tolerance().stated()
        ? STATED_WEIGHTS
        : USUAL_WEIGHTS / (slowKernel() ? 4 : 1) / (budget.modulation().varies() ? 1.6 : 1);
  }

  /** A kernel with no table is a formula at every corner, which takes several times as long. */
  private boolean slowKernel() {
    return problem.norm().local() || problem.norm().integrals().values().table().isEmpty();
  }

  private double[] reach() {
    return reach.get(() -> statedReach.orElseGet(problem::usualReach));
  }

  private VolatilityPixels pixels() {
    return pixels.get(() -> VolatilityPixels.of(problem, reach()));
  }

  @Override
  public double cost() {
    return 6 * (size() + 100) * USUAL_CELLS[problem.dimension() - 1];
  }

  @Override
  public Optional<String> caveat() {
    if (!problem.norm().local()
        && problem
            .lattice()
            .filter(grid -> Refinement.NONE.count(grid, reach()) <= QUICK_CONVOLUTION)
            .isPresent()) {
      return Optional.of("On a grid, a convolution keeps the field stationary.");
    }
    return gaussian && budget.modulation().random()
        ? budget.caveat(found.get(this::search).volatility)
        : Optional.empty();
  }

  @Override
  public double error() {
    Measured best = found.get(this::search);
    return budget.total(best.weights, best.volatility).value();
  }

  private Trial trial(double cellError) {
    CutRule rule =
        new CutRule(problem, new TreeFrame(problem, reach()), reach(), cellError, pixels().grid());
    return new Trial(
        rule,
        budget.probes().starts(TYPICAL_PLACES).stream()
            .map(place -> rule.at(place).totals())
            .toList());
  }

  private Measured measure(Trial trial) {
    CutErrors errors = new CutErrors(trial.rule, pixels().grid(), trial.cells());
    Optional<KernelGap> gap = gaussian ? Optional.empty() : Optional.of(errors.gap());
    Optional<Probes.Covariances> covariances =
        gaussian ? Optional.of(errors.covariances()) : Optional.empty();
    return new Measured(
        trial,
        errors,
        gap,
        covariances,
        gap.map(own -> own.relative(problem.norm().order()))
            .orElseGet(() -> covariances.orElseThrow().error()),
        errors.volatility());
  }

  /**
   * The cuts' own estimate steers until it is content, since that is cheap; then the probes judge.
   */
  private Measured search() {
    if (statedError.isPresent()) {
      return measure(trial(statedError.get()));
    }
    Trial trial = trial(FIRST_ERROR);
    double needed = gaussian ? rounded(budget.target() * budget.target()) : 1;
    for (int step = 0; step < MOST_STEPS; step++) {
      double estimate =
          Math.pow(
              ErrorFigure.probed(trial.loss()).value(), gaussian ? 1 : 1 / problem.norm().order());
      double excess =
          budget.excess(estimate, ErrorFigure.NONE)
              * (budget.modulation().random() && !gaussian ? 1.1 : 1);
      Optional<Trial> finer = finer(trial, Math.min(needed, cellErrorFor(trial, excess)));
      if (finer.isEmpty()) {
        break;
      }
      trial = finer.get();
    }
    Measured best = measure(trial);
    Measured last = best;
    // The worst probe does not fall smoothly, but steps that gain nothing mean another cause.
    for (int step = 0, futile = 0; step < MOST_STEPS && futile < 2; step++) {
      Optional<Trial> finer = finer(last.trial, cellErrorFor(last.trial, excess(last)));
      if (finer.isEmpty()) {
        break;
      }
      last = measure(finer.get());
      futile = excess(last) < 0.97 * excess(best) ? 0 : futile + 1;
      best = excess(last) < excess(best) ? last : best;
    }
    return best;
  }

  private double excess(Measured measured) {
    return budget.excess(
        measured.weights.value(), gaussian ? ErrorFigure.NONE : measured.volatility);
  }

  /**
   * With e the error of a cell, the cells grow like e^(-d / (d + s)), and all of them lose e^(s /
   * (d + s)).
   */
  private double cellErrorFor(Trial trial, double excess) {
    double s = problem.norm().order();
    return excess <= 1
        ? 1
        : trial.rule.cellError()
            * Math.min(
                0.6, Math.pow(0.92 / excess, (problem.dimension() + s) / (gaussian ? s : 1)));
  }

  private double growth() {
    return problem.dimension() / (problem.dimension() + problem.norm().order());
  }

  private Optional<Trial> finer(Trial trial, double wanted) {
    // Sixteen times the cells is as far as the rate can be trusted.
    double room = Math.min(16, mostWeights() * Math.min(1 / size(), ONE_PLACE) / trial.cells());
    if (!(wanted < trial.rule.cellError()) || room < 1.15) {
      return Optional.empty();
    }
    return Optional.of(
        trial(rounded(Math.max(wanted, trial.rule.cellError() * Math.pow(room, -1 / growth())))));
  }

  private static double rounded(double cellError) {
    return new BigDecimal(Math.max(cellError, 1e-100))
        .round(new MathContext(2, RoundingMode.DOWN))
        .doubleValue();
  }

  private Optional<String> remedy(Measured best) {
    if (statedError.isPresent() || statedReach.isPresent()) {
      return Optional.of(Advice.set("scheme", "auto"));
    }
    double wanted = rounded(cellErrorFor(best.trial, 1.1 * excess(best)));
    double cells = best.trial.cells() * Math.pow(best.trial.rule.cellError() / wanted, growth());
    return Optional.of(
            Advice.set(
                "scheme", Spec.of("adaptive").with(AdaptiveScheme.CELL_ERROR.name(), wanted)))
        .filter(
            any ->
                best.weights.value() > budget.target()
                    && cells * Math.max(size(), 1 / ONE_PLACE) <= 2 * STATED_WEIGHTS);
  }

  @Override
  public Plan plan() {
    Measured best = found.get(this::search);
    CutRule rule = best.trial.rule;
    double weights = size() * best.trial.cells();
    problem
        .context()
        .requireMemory(
            weights > 1e9 ? Double.POSITIVE_INFINITY : 32 * weights,
            "a weight for each place and cell");
    Grid grid = pixels().grid();
    CellMeasure.atCentres(problem.law().noise()).check(grid);
    VolatilityPlan volatility = budget.volatility(grid);
    NoiseTree tree = new NoiseTree(rule);
    TreeSampler.Parts parts =
        new TreeSampler.Parts(
            problem,
            tree,
            new TreeLeaves(tree, rule, grid),
            grid,
            volatility,
            problem.law().noise().nonNegative() && tree.nonNegative());
    SchemeErrors errors =
        new SchemeErrors(
            best.gap.orElseGet(best.errors::gap),
            worstSum(best.trial),
            best.covariances.or(
                () -> problem.hasCovariance() ? Optional.of(covariances(best)) : Optional.empty()),
            best.volatility);
    Accuracy accuracy =
        errors
            .report(problem, volatility, false, () -> remedy(best))
            .with(Accuracy.REACH, problem.written(reach()))
            .with("method", "tree of cells")
            .with("cells", parts.leaves().count())
            .with("cellsPerPlace", Math.round((double) tree.weights() / size()));
    Spec scheme = Spec.of("adaptive").with(AdaptiveScheme.CELL_ERROR.name(), rule.cellError());
    return new BasicPlan(
            statedReach.isPresent() ? scheme : scheme.with("reach", problem.written(reach())),
            accuracy,
            volatility
                .memory()
                .plus(
                    new Memory(
                        12 * tree.weights() + 4L * tree.size() + parts.leaves().bytes(),
                        8 * (tree.size() + problem.domain().size()))),
            sampling -> new TreeSampler(parts, sampling))
        .withLayers(
            ConvolutionPlan.LAYERS.subList(
                0, problem.law().noise().cumulant(2).isPresent() ? 4 : 3))
        .withSign(parts.nonNegative())
        .withMean(errors.mean(problem));
  }

  /**
   * The weights' integral differs a little by place; this is the one furthest from the kernel's.
   */
  private double worstSum(Trial trial) {
    if (!problem.homogeneous() || problem.law().volatility().constant().isEmpty()) {
      return Double.NaN;
    }
    double integral = problem.norm().integrals().integral();
    return trial.totals.stream()
        .map(Cut.Totals::sum)
        .max(Comparator.comparingDouble(sum -> Math.abs(sum - integral)))
        .orElseThrow();
  }

  /**
   * Where the tolerance is on the kernel, a second search through many modulated cells is not worth
   * its time. By Cauchy-Schwarz, an L^2 error of e moves a covariance by at most e (2 + e).
   */
  private Probes.Covariances covariances(Measured best) {
    if (problem.norm().order() != 2
        || !budget.modulation().varies()
        || best.trial.cells() < 2 * USUAL_CELLS[1]) {
      return best.errors.covariances();
    }
    List<Cut.Totals> totals = best.trial.totals;
    int widest =
        IntStream.range(0, totals.size())
            .boxed()
            .max(Comparator.comparingDouble(n -> totals.get(n).mass()))
            .orElseThrow();
    double error = best.weights.value();
    return new Probes.Covariances(
        new ErrorFigure(error * (2 + error), best.weights.kind()),
        new Moment(
            totals.get(widest).mass(), totals.get(widest).mass() - totals.get(widest).loss()),
        budget.probes().index(budget.probes().starts(TYPICAL_PLACES).get(widest)));
  }
}
