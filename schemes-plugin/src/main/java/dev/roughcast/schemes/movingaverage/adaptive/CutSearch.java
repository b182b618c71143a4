package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.Probes;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.problem.VolatilityPixels;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Lowers the error allowed on each cell until the tolerance is met, or a fixed budget is spent.
 *
 * <p>The cuts' own estimate of their error steers until it is content, since that is cheap; then
 * the probes judge. Not thread-safe.
 */
final class CutSearch {
  /** The weights of all places: 200 MB and a few seconds, or more if a tolerance is stated. */
  private static final double USUAL_WEIGHTS = 1.6e7;

  private static final double STATED_WEIGHTS = 1e8;

  /** Advice may go this far beyond the budget of a stated tolerance. */
  private static final double ADVISABLE_WEIGHTS = 2 * STATED_WEIGHTS;

  /**
   * A weight is taken to be this many times slower if the kernel has no table, and so is a formula
   * at every corner. The usual budget is one of time too, so it shrinks by as much.
   */
  private static final double FORMULA_SLOWDOWN = 4;

  /** The same for a formula or a raster in the noise. */
  private static final double MODULATION_SLOWDOWN = 1.6;

  /**
   * Every probe goes through a place's cells, so one place may have only this share of the budget.
   */
  private static final double ONE_PLACE = 1.0 / 128;

  /** About the fewest cells that a place can do with, in 1, 2 and 3 dimensions. */
  private static final double[] FEWEST_CELLS = {20, 100, 500};

  /** The search only ever refines, so it starts from a cell's error that gives few cells. */
  private static final double FIRST_ERROR = 1e-3;

  /** The steps in each of the two stages, which ends one whose predictions keep falling short. */
  private static final int MOST_STEPS = 10;

  /** The places, beside the likely worst ones, whose cuts stand for all. */
  private static final int TYPICAL_PLACES = 6;

  /** Each step aims at this share of the limit, since a near miss costs a whole trial more. */
  private static final double AIM = 0.92;

  /**
   * Each step lowers a cell's error to this share or less. Cells are only ever halved, so a smaller
   * change could leave the cuts as they are.
   */
  private static final double LEAST_REDUCTION = 0.6;

  /**
   * The cuts' own estimate omits a random volatility's error, and is raised by this to leave room.
   */
  private static final double VOLATILITY_ROOM = 1.1;

  /** A step that leaves this share of the error or more has gained nothing to speak of. */
  private static final double NO_GAIN = 0.97;

  /**
   * The worst probe does not fall smoothly, so one step without gain proves little. This many in a
   * row mean that the error has another cause.
   */
  private static final int MOST_FUTILE_STEPS = 2;

  /** One step multiplies the cells by at most this, which is as far as the rate can be trusted. */
  private static final double LARGEST_GROWTH = 16;

  /** If the budget lets the cells grow by less than this, the gain is not worth a trial. */
  private static final double LEAST_GROWTH = 1.15;

  /**
   * Advice takes the error to be this many times larger, since nothing checks that it is enough.
   */
  private static final double ADVICE_MARGIN = 1.1;

  /** A cell's error stays above this, because the scheme's key refuses 0. */
  private static final double LEAST_CELL_ERROR = 1e-100;

  /** A rule, with what its cuts add up to at some typical places. */
  record Trial(CutRule rule, List<double[]> places, List<Cut.Totals> totals) {
    /** Returns the mean number of cells that a place uses. */
    double cells() {
      return Math.max(1, totals.stream().mapToDouble(Cut.Totals::cells).average().orElseThrow());
    }

    /** Returns the cuts' own estimate of the share of |g|^s that they lose. */
    double loss() {
      return totals.stream().mapToDouble(Cut.Totals::loss).max().orElseThrow()
          / Math.max(
              Double.MIN_NORMAL, totals.stream().mapToDouble(Cut.Totals::mass).max().orElseThrow());
    }
  }

  /**
   * A trial with the errors that the probes found.
   *
   * @param gap unless the noise is Gaussian
   * @param covariances if the noise is Gaussian
   * @param weights the error of whichever of those there is
   */
  record Measured(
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
  private final Lazy<Measured> best = new Lazy<>();

  CutSearch(
      MovingAverageProblem problem, Optional<Double> statedError, Optional<double[]> statedReach) {
    this.problem = problem;
    this.statedError = statedError;
    this.statedReach = statedReach;
    budget = problem.budget();
    gaussian = problem.gaussian();
    if (statedError.isEmpty() && places() * FEWEST_CELLS[problem.dimension() - 1] > mostWeights()) {
      throw new InputException(
          "there are too many places to give each weights of its own; use fewer, or a grid with the"
              + " scheme auto");
    }
    if (statedReach.isPresent()
        && Arrays.stream(statedReach.get(), 0, problem.dimension())
            .anyMatch(length -> length == 0)) {
      throw InputException.at("reach", "must be above 0");
    }
  }

  private double places() {
    return (double) problem.domain().size();
  }

  private double mostWeights() {
    if (problem.tolerance().stated()) {
      return STATED_WEIGHTS;
    }
    boolean formula =
        problem.norm().local() || problem.norm().integrals().values().table().isEmpty();
    return USUAL_WEIGHTS
        / (formula ? FORMULA_SLOWDOWN : 1)
        / (budget.modulation().varies() ? MODULATION_SLOWDOWN : 1);
  }

  double[] reach() {
    return reach.get(() -> statedReach.orElseGet(problem::usualReach));
  }

  /** Returns the grid on which the volatility is drawn. */
  Grid pixels() {
    return pixels.get(() -> VolatilityPixels.of(problem, reach())).grid();
  }

  /** Returns the cuts that the scenario states, or those that the search ends on. */
  Measured best() {
    return best.get(
        () ->
            statedError.isPresent()
                ? measure(trial(statedError.get()))
                : refineByProbes(refineByEstimate()));
  }

  private Trial refineByEstimate() {
    Trial trial = trial(FIRST_ERROR);
    // A covariance can be off by the root of what one cell loses: see CutErrors.covariances.
    double needed = gaussian ? rounded(budget.target() * budget.target()) : 1;
    for (int step = 0; step < MOST_STEPS; step++) {
      double estimate =
          Math.pow(
              ErrorFigure.probed(trial.loss()).value(), gaussian ? 1 : 1 / problem.norm().order());
      double excess =
          budget.excess(estimate, ErrorFigure.NONE)
              * (budget.modulation().random() && !gaussian ? VOLATILITY_ROOM : 1);
      Optional<Trial> finer = finer(trial, Math.min(needed, cellErrorFor(trial, excess)));
      if (finer.isEmpty()) {
        break;
      }
      trial = finer.get();
    }
    return trial;
  }

  private Measured refineByProbes(Trial first) {
    Measured closest = measure(first);
    Measured last = closest;
    for (int step = 0, futile = 0; step < MOST_STEPS && futile < MOST_FUTILE_STEPS; step++) {
      Optional<Trial> finer = finer(last.trial, cellErrorFor(last.trial, excess(last)));
      if (finer.isEmpty()) {
        break;
      }
      last = measure(finer.get());
      futile = excess(last) < NO_GAIN * excess(closest) ? 0 : futile + 1;
      closest = excess(last) < excess(closest) ? last : closest;
    }
    return closest;
  }

  private Trial trial(double cellError) {
    CutRule rule =
        new CutRule(problem, new TreeFrame(problem, reach()), reach(), cellError, pixels());
    List<double[]> typical = budget.probes().starts(TYPICAL_PLACES);
    return new Trial(
        rule, typical, typical.stream().map(place -> rule.at(place).totals()).toList());
  }

  private Measured measure(Trial trial) {
    CutErrors errors = new CutErrors(trial.rule, pixels(), trial.cells());
    if (gaussian) {
      Probes.Covariances covariances = errors.covariances();
      return new Measured(
          trial,
          errors,
          Optional.empty(),
          Optional.of(covariances),
          covariances.error(),
          errors.volatility());
    }
    KernelGap gap = errors.gap();
    return new Measured(
        trial,
        errors,
        Optional.of(gap),
        Optional.empty(),
        gap.relative(problem.norm().order()),
        errors.volatility());
  }

  private double excess(Measured measured) {
    return budget.excess(
        measured.weights.value(), gaussian ? ErrorFigure.NONE : measured.volatility);
  }

  /**
   * Returns the cell's error that should remove an excess. With e the error of a cell, the cells
   * grow like e^(-d / (d + s)), and all of them together lose e^(s / (d + s)).
   */
  private double cellErrorFor(Trial trial, double excess) {
    if (excess <= 1) {
      return 1;
    }
    double s = problem.norm().order();
    double power = (problem.dimension() + s) / (gaussian ? s : 1);
    return trial.rule.cellError() * Math.min(LEAST_REDUCTION, Math.pow(AIM / excess, power));
  }

  /** Returns the power of 1 / e with which the cells grow. */
  private double growth() {
    return problem.dimension() / (problem.dimension() + problem.norm().order());
  }

  /** Returns a trial as near to a wanted error as the budget allows, if that is any finer. */
  private Optional<Trial> finer(Trial trial, double wanted) {
    double room =
        Math.min(LARGEST_GROWTH, mostWeights() * Math.min(1 / places(), ONE_PLACE) / trial.cells());
    if (!(wanted < trial.rule.cellError()) || room < LEAST_GROWTH) {
      return Optional.empty();
    }
    return Optional.of(
        trial(rounded(Math.max(wanted, trial.rule.cellError() * Math.pow(room, -1 / growth())))));
  }

  /** Rounds down to two digits, since the plan's scheme shows the number. */
  private static double rounded(double cellError) {
    return new BigDecimal(Math.max(cellError, LEAST_CELL_ERROR))
        .round(new MathContext(2, RoundingMode.DOWN))
        .doubleValue();
  }

  /**
   * Returns a cell's error beyond the budget that should meet the tolerance, if the weights are
   * what misses it and so many are affordable.
   */
  Optional<Double> advisableError() {
    Measured found = best();
    double wanted = rounded(cellErrorFor(found.trial, ADVICE_MARGIN * excess(found)));
    double cells = found.trial.cells() * Math.pow(found.trial.rule.cellError() / wanted, growth());
    boolean advisable =
        found.weights.value() > budget.target()
            && cells * Math.max(places(), 1 / ONE_PLACE) <= ADVISABLE_WEIGHTS;
    return advisable ? Optional.of(wanted) : Optional.empty();
  }
}
