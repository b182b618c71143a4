package dev.roughcast.schemes.movingaverage.stencilsearch;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.Probes;
import dev.roughcast.schemes.movingaverage.error.StencilWeighting;
import dev.roughcast.schemes.movingaverage.error.VolatilityError;
import dev.roughcast.schemes.movingaverage.settings.ConvolutionSettings;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.schemes.movingaverage.stencil.StencilRule;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The best of some rules on cells of one size, and its errors. Not thread-safe. */
final class StencilAttempt {
  /**
   * Where the noise's variance changes, the cut-off leaves the rest of the tolerance to the probes.
   */
  private static final double UNEVEN_SHARE = 0.75;

  /**
   * Before any search, the cost assumes a reach that loses the target over this, as a share of the
   * variance.
   */
  private static final double LIKELY_LOSS = 10;

  /** Keeps a reach in cells within an int; one so long is never affordable. */
  private static final double MOST_REACH = 1e8;

  private final ErrorBudget budget;
  private final Refinement refinement;
  private final Grid grid;
  private final double tolerance;
  private final double[] node = new double[3];
  private final List<StencilRule> rules;
  private final Optional<int[]> stated;
  private final ReachSearch search;
  private final Lazy<MeasuredStencil> measured = new Lazy<>();
  private final Lazy<Probes.Covariances> probed = new Lazy<>();
  private final Lazy<ErrorFigure> volatility = new Lazy<>();

  StencilAttempt(
      Request request,
      ErrorBudget budget,
      ConvolutionSettings settings,
      Refinement refinement,
      Function<KernelCells, List<StencilRule>> rules) {
    this.budget = budget;
    this.refinement = refinement;
    tolerance = request.tolerance().value();
    grid = refinement.under(Geometry.of(request.domain()).lattice().orElseThrow());
    settings.context().wholeGrid().orElse(grid).locate(0, node);
    KernelCells cells = new KernelCells(budget.norm().integrals(), grid);
    this.rules = rules.apply(cells);
    stated = settings.reach().cells(grid);
    search = new ReachSearch(cells, request.tolerance(), settings.fourier(), settings.context());
  }

  Refinement refinement() {
    return refinement;
  }

  /** Returns the cells' centres. */
  Grid grid() {
    return grid;
  }

  ReachSearch search() {
    return search;
  }

  /** Returns what the stencil aims at for a noise that is not modulated. */
  double target() {
    return budget.target() * (budget.modulation().varies() ? UNEVEN_SHARE : 1);
  }

  /** Returns the half-widths, in cells, of the first rule's near field. */
  private int[] near() {
    return rules.get(0).leastReach();
  }

  /** Returns the first rule's {@link StencilRule#nearWork}. */
  double nearWork() {
    return rules.get(0).nearWork();
  }

  /** Returns about the reach that will be needed, without the work of a search. */
  int[] likelyReach() {
    return stated.orElseGet(() -> search.losing(target() / LIKELY_LOSS, near()));
  }

  /** Returns the stencil of the first rule that meets the target, or of the closest. */
  MeasuredStencil measured() {
    return measured.get(() -> lengthened(bestOfRules()));
  }

  private MeasuredStencil bestOfRules() {
    MeasuredStencil best = measure(rules.get(0));
    for (StencilRule rule : rules.subList(1, rules.size())) {
      if (best.error() <= target() || !best.limitedByCells()) {
        break;
      }
      MeasuredStencil next = measure(rule);
      best = next.error() < best.error() ? next : best;
    }
    return best;
  }

  /**
   * Lengthens a reach that was searched for, if the noise grows outwards and that is affordable.
   */
  private MeasuredStencil lengthened(MeasuredStencil best) {
    double[] reach = lengths(best);
    double[] longer = stated.isPresent() ? reach : budget.lengthened(reach);
    int[] cells =
        IntStream.range(0, 3)
            .map(axis -> (int) Math.min(MOST_REACH, longer[axis] / grid.spacing(axis)))
            .toArray();
    return Arrays.equals(longer, reach) || !search.affords(cells)
        ? best
        : search.at(best.rule(), cells);
  }

  private double[] lengths(MeasuredStencil known) {
    double[] sides = Refinement.NONE.sides(grid);
    return IntStream.range(0, 3)
        .mapToDouble(axis -> (known.stencil().reach().half()[axis] + 0.5) * sides[axis])
        .toArray();
  }

  private MeasuredStencil measure(StencilRule rule) {
    return stated.isPresent() ? search.at(rule, stated.get()) : search.search(rule, target());
  }

  /** Returns whether the reach, and not the cells, is why the target is missed. */
  boolean cutOff() {
    return measured().error() > budget.target() && !measured().limitedByCells();
  }

  /** Returns the error over every lag, for a noise that is not modulated. */
  ErrorFigure unitError() {
    return new ErrorFigure(measured().error(), search.model().kind());
  }

  /** Returns the covariance's error and the variances, with the noise's fixed factors. */
  Probes.Covariances covariances() {
    if (!budget.modulation().varies()) {
      return new Probes.Covariances(
          unitError(),
          new Moment(search.model().variance(), measured().covariance().at(0, 0, 0)),
          OptionalInt.empty());
    }
    return probed.get(
        () -> {
          int[] half = measured().stencil().reach().half();
          double[] sides = Refinement.NONE.sides(grid);
          double[] reach = lengths(measured());
          Tiling tiling =
              new Tiling(sides, new double[3], Arrays.stream(half).map(j -> -j).toArray(), half);
          return budget
              .probes()
              .covariances(
                  new StencilWeighting(
                      measured().stencil(),
                      measured().covariance(),
                      tiling,
                      node,
                      budget.held(grid.grow(half)),
                      budget.beyond(reach)),
                  reach,
                  0)
              .atLeast(measured().error());
        });
  }

  ErrorFigure volatilityError() {
    return volatility.get(
        () ->
            budget.volatilityError(
                VolatilityError.Snap.toLattice(node, Refinement.NONE.sides(grid))));
  }

  /**
   * Returns the error that steers the search. The fixed factors take a search, which is not worth
   * it where the kernel alone misses.
   */
  double error() {
    return measured().error() > tolerance ? measured().error() : covariances().error().value();
  }

  /** Returns how many times too large the errors are. */
  double excess() {
    return budget.excess(error(), volatilityError());
  }
}
