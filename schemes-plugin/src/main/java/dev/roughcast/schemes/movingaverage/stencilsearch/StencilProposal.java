package dev.roughcast.schemes.movingaverage.stencilsearch;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.schemes.movingaverage.convolution.SubsampledPlan;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.schemes.movingaverage.settings.Reach;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.schemes.movingaverage.stencil.StencilRule;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A proposal to simulate Gaussian noise by a stencil, on the grid's own cells or on finer ones if
 * those miss the tolerance. Not thread-safe.
 */
public class StencilProposal implements Proposal {
  /** Each refinement searches for a reach anew, so only this many are tried. */
  private static final int MOST_REFINEMENTS = 4;

  /** One refinement divides the side by at most this, so that a far guess is checked on the way. */
  private static final double LARGEST_STEP = 4;

  /** Each refinement aims this many times below the limit, since a near miss costs one more. */
  private static final double AIM_MARGIN = 1.1;

  /**
   * The later rules have wide near fields, which are slow to set up and needless on finer cells.
   */
  private static final int RULES_ON_FINER_CELLS = 2;

  /** Advised cells aim this many times below the limit. */
  private static final double ADVICE_MARGIN = 1.3;

  /** An addressable field's window is not known, so advice assumes a tile of this many stencils. */
  private static final int STENCILS_PER_TILE = 16;

  /**
   * The nominal work for a cell's noise, for each doubling of a convolution's size, and for each
   * near cell of a node.
   */
  private static final double NOISE_COST = 2;

  private static final double TRANSFORM_COST = 0.35;
  private static final double NEAR_COST = 2;

  /**
   * Which cells a scheme may take.
   *
   * @param stated those that the scenario gives
   * @param free whether the scheme has the key {@code cell}
   * @param tuned whether the scenario states any other setting of the rules
   */
  public record CellChoice(Optional<Refinement> stated, boolean free, boolean tuned) {
    /** The choice of a scheme that always keeps the grid's own cells. */
    public static final CellChoice OWN_CELLS = new CellChoice(Optional.empty(), false, false);
  }

  private final Request request;
  private final MovingAverage law;
  private final Grid grid;
  private final ErrorBudget budget;
  private final ConvolutionSettings settings;
  private final CellChoice choice;
  private final Function<KernelCells, List<StencilRule>> rules;
  private final StencilAttempt first;
  private final Lazy<StencilAttempt> chosen = new Lazy<>();

  /** Prepares a proposal, given the rules to try on any cells, from the cheapest on. */
  public StencilProposal(
      Request request,
      ConvolutionSettings settings,
      CellChoice choice,
      Function<KernelCells, List<StencilRule>> rules) {
    this.request = request;
    this.settings = settings;
    this.choice = choice;
    this.rules = rules;
    law = MovingAverageProblem.lawOf(request);
    grid = gridOf(request);
    choice.stated.ifPresent(
        own ->
            settings
                .context()
                .requireMemory(
                    settings.context().addressable() ? 0 : 40 * own.count(grid, new double[3]),
                    "the noise of those cells"));
    budget = ErrorBudget.of(request, law, settings.context());
    first =
        new StencilAttempt(request, budget, settings, choice.stated.orElse(Refinement.NONE), rules);
  }

  /** Returns the grid of a request that a stencil can serve, or refuses it. */
  public static Grid gridOf(Request request) {
    if (MovingAverageProblem.lawOf(request).kernel().local().isPresent()) {
      throw new InputException(
          "this scheme needs a kernel that does not change with the place; use step");
    }
    return Geometry.of(request.domain())
        .lattice()
        .orElseThrow(() -> new InputException("this scheme needs a grid"));
  }

  private boolean addressable() {
    return settings.context().addressable();
  }

  /** Returns whether the field can be drawn in the frequency domain, with no cells of noise. */
  private boolean direct() {
    return !addressable()
        && law.noise().controlDensity().isEmpty()
        && law.volatility().constant().isPresent();
  }

  @Override
  public double cost() {
    double cells = ReachSearch.cells(first.grid(), first.likelyReach());
    double transform = TRANSFORM_COST * Math.log(cells) / Math.log(2);
    double nearCells = first.nearWork();
    return direct()
        ? cells * (NOISE_COST + transform / 2) + nearCells
        : cells * (NOISE_COST + transform) + (double) first.grid().size() * NEAR_COST * nearCells;
  }

  /** An addressable field's choices may not depend on where its window is. */
  @Override
  public double error() {
    return addressable() ? attempt().measured().error() : attempt().error();
  }

  @Override
  public Optional<String> caveat() {
    return flaw()
        .or(
            () ->
                addressable() || !budget.modulation().random()
                    ? Optional.empty()
                    : budget.caveat(attempt().volatilityError()));
  }

  /** Returns a flaw of the rules themselves, which the report notes. */
  protected Optional<String> flaw() {
    return Optional.empty();
  }

  /** Returns whether the kernel is unbounded at the lag 0. */
  protected final boolean singular() {
    return budget.norm().singular();
  }

  /** Returns the relative error in the variogram between neighbouring cells, if it is known. */
  protected final OptionalDouble incrementError() {
    return attempt().search().model().incrementError(attempt().measured().covariance());
  }

  /**
   * A stated reach leaves the cells alone, so that a run record with no cell means the grid's own.
   */
  private boolean refines() {
    return choice.free
        && choice.stated.isEmpty()
        && !choice.tuned
        && !settings.reach().stated()
        && !addressable();
  }

  private StencilAttempt attempt() {
    return chosen.get(this::refine);
  }

  /** Refines the cells while they, and not the reach, are why the tolerance is missed. */
  private StencilAttempt refine() {
    StencilAttempt best = first;
    double factor = 1;
    for (int step = 0;
        step < MOST_REFINEMENTS && refines() && !best.cutOff() && best.excess() > 1;
        step++) {
      // The error falls like the square of the cell at best.
      double next =
          Math.ceil(factor * Math.min(LARGEST_STEP, Math.sqrt(AIM_MARGIN * best.excess())));
      while (next > factor && cells(best, next) > budget.mostCells(grid)) {
        next--;
      }
      if (!(next > factor)) {
        break;
      }
      StencilAttempt finer =
          new StencilAttempt(
              request,
              budget,
              settings,
              refinement(next),
              cells -> rules.apply(cells).stream().limit(RULES_ON_FINER_CELLS).toList());
      best = finer.excess() < best.excess() ? finer : best;
      factor = next;
    }
    return best;
  }

  private Refinement refinement(double factor) {
    return Refinement.square(grid, budget.norm().box(1), factor);
  }

  private double cells(StencilAttempt known, double factor) {
    int[] half = known.measured().stencil().reach().half();
    return refinement(factor)
        .count(
            grid,
            IntStream.range(0, 3)
                .mapToDouble(axis -> half[axis] * known.grid().spacing(axis))
                .toArray());
  }

  private Spec scheme(StencilAttempt attempt) {
    Spec scheme = attempt.measured().rule().scheme();
    return attempt.refinement().none() ? scheme : scheme.with("cell", sides(attempt.refinement()));
  }

  private List<Double> sides(Refinement refinement) {
    return Arrays.stream(refinement.sides(grid), 0, grid.dimension()).boxed().toList();
  }

  /** Returns a setting that should meet the tolerance, if one is affordable. */
  private Optional<String> remedy() {
    StencilAttempt best = attempt();
    if (best.cutOff()) {
      return adviseReach(best);
    }
    return refines() || addressable()
        ? adviseCells(best)
        : Optional.of(Advice.set("scheme", "auto"));
  }

  private Optional<String> adviseReach(StencilAttempt best) {
    MeasuredStencil searched =
        settings.reach().stated()
            ? best.search().search(best.measured().rule(), best.target())
            : best.measured();
    if (searched.error() > best.target() && searched.limitedByCells()) {
      return Optional.of(Advice.set("scheme", "auto"));
    }
    int[] reach =
        searched.error() <= best.target()
            ? searched.stencil().reach().half()
            : best.search().suggestion(searched, best.target());
    return Optional.of(
            Advice.set(
                "scheme", scheme(best).with("reach", Reach.inModelUnits(best.grid(), reach))))
        .filter(any -> ReachSearch.cells(best.grid(), reach) <= ErrorBudget.ADVISABLE_CELLS);
  }

  /** Nothing checks the advice, so it takes the error to fall only like the cell's side. */
  private Optional<String> adviseCells(StencilAttempt best) {
    double factor =
        Math.ceil(
            ADVICE_MARGIN
                * best.excess()
                * Arrays.stream(best.refinement().steps()).max().orElseThrow());
    double cells =
        addressable()
            ? Math.pow(factor, grid.dimension())
                * best.measured().stencil().weights().length
                * STENCILS_PER_TILE
            : cells(best, factor);
    return cells <= ErrorBudget.ADVISABLE_CELLS
        ? Optional.of(
            Advice.set("scheme", Spec.of("hybrid").with("cell", sides(refinement(factor)))))
        : Optional.empty();
  }

  @Override
  public Plan plan() {
    return plan(grid);
  }

  @Override
  public Optional<Function<Grid, Plan>> windows() {
    return Optional.of(this::plan);
  }

  private Plan plan(Grid window) {
    Refinement refinement = attempt().refinement();
    Grid cells = refinement.under(window);
    Plan whole = planOn(cells);
    return refinement.none()
        ? whole
        : new SubsampledPlan(
            whole, window, cells, refinement.steps(), whole.mean(), Optional.empty());
  }

  private Plan planOn(Grid cells) {
    StencilAttempt best = attempt();
    int[] reach = best.measured().stencil().reach().half();
    Spec scheme = settings.reach().pin(scheme(best), best.grid(), reach);
    StencilReport report = new StencilReport(budget, best, flaw(), this::remedy);
    StencilPlans plans = new StencilPlans(law, budget, settings, best, scheme, report);
    return direct() ? plans.embedded(cells) : plans.convolved(cells);
  }
}
