package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.levels.Lattices;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.levels.Splitting;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Chooses the cells, the levels and the near field. The first choice follows from the tolerance and
 * is nearly always enough. If it is not, the part that causes the error is improved, within limits
 * that do not depend on the machine. Not thread-safe.
 */
final class LevelSearch {
  /** Enough to widen the near field, smooth more and refine twice. */
  private static final int MOST_ATTEMPTS = 6;

  /**
   * The least smoothing in 1, 2 and 3 dimensions. Wide margins cost little on a line, and much in a
   * volume.
   */
  private static final int[] LEAST_SMOOTHING = {8, 6, 5};

  /**
   * The coarse levels move a covariance by about this over the square of the smoothing, mostly
   * because a ring's cell is summed at its centre.
   */
  private static final double COVARIANCE_ERROR = 0.05;

  /**
   * With another noise the rings' steps add about this over the smoothing to the kernel's error.
   */
  private static final double KERNEL_ERROR = 0.12;

  /** The coarse levels may take this share of the target. */
  private static final double LEVELS_SHARE = 0.5;

  private static final double SMOOTHING_GROWTH = 1.5;

  /** Each step aims this many times below the limit, since a near miss costs one more. */
  private static final double AIM_MARGIN = 1.1;

  /** One step divides the side by at most this, so that a far guess is checked on the way. */
  private static final double LARGEST_STEP = 8;

  /** A level costs about as much as this many cells, however small it is. */
  private static final double LEVEL_OVERHEAD = 200;

  /**
   * The top level's stencil reaches no further than this many times its smoothing radius, which
   * ends the longest tails.
   */
  private static final double LONGEST_REACH = 4;

  /**
   * What a search may change. The refinement is in the sense of {@link Refinement#square}, and 0
   * keeps the grid's own cells.
   */
  record Choice(double refinement, int smoothing, int kappa) {}

  private final MovingAverageProblem problem;
  private final Optional<NestedGrids> nest;
  private final MultilevelKeys keys;
  private final Grid grid;
  private final double[] reach;
  private final boolean fades;
  private final Lazy<MultilevelAttempt> best = new Lazy<>();

  LevelSearch(MovingAverageProblem problem, Optional<NestedGrids> nest, MultilevelKeys keys) {
    this.problem = problem;
    this.nest = nest;
    this.keys = keys;
    grid = problem.lattice().orElseThrow();
    fades = KernelReach.fades(problem.norm());
    reach = keys.settings().reach().lengths(grid).orElseGet(() -> KernelReach.of(problem));
  }

  /** Returns the first choice. */
  Choice first() {
    double allowed = LEVELS_SHARE * problem.budget().target();
    double smoothing =
        Math.max(
            LEAST_SMOOTHING[grid.dimension() - 1],
            problem.gaussian() ? Math.sqrt(COVARIANCE_ERROR / allowed) : KERNEL_ERROR / allowed);
    // Only the covariance of a volatility's field matters much, and not its roughness.
    int usual = nest.isPresent() ? 1 : LeanNearField.usualKappa(grid.dimension());
    return new Choice(
        0,
        keys.smoothing().orElse(limited(smoothing)),
        keys.kappa().orElse(problem.gaussian() && problem.norm().singular() ? usual : 0));
  }

  private static int limited(double smoothing) {
    return (int) Math.min(MultilevelKeys.MOST_SMOOTHING, Math.ceil(smoothing));
  }

  /** Returns where a choice's nodes lie. */
  NodeLayout layout(Choice choice) {
    return NodeLayout.of(
        grid,
        nest,
        keys.refinement(grid).orElseGet(() -> refinement(choice.refinement)),
        problem.norm().integrals().values().metric());
  }

  private Refinement refinement(double factor) {
    if (factor == 0) {
      return Refinement.NONE;
    }
    int[] steps = Refinement.square(grid, problem.norm().box(1), factor).steps();
    return new Refinement(
        nest.isPresent()
            ? Arrays.stream(steps).map(count -> Integer.highestOneBit(2 * count - 1)).toArray()
            : steps);
  }

  /**
   * Returns the splitting that has the stated levels, or else the fewest cells with at least so
   * many coarse levels.
   */
  Splitting splitting(NodeLayout layout, int smoothing, int leastTop) {
    Lattices lattices = layout.lattices();
    double[] longest =
        lattices.around(LONGEST_REACH * smoothing * lattices.longestSide(Lattices.MOST_LEVELS - 1));
    double[] own =
        IntStream.range(0, 3).mapToDouble(axis -> Math.min(reach[axis], longest[axis])).toArray();
    IntFunction<Splitting> withTop = top -> new Splitting(lattices, smoothing, top, own);
    if (keys.levels().isPresent() || !fades) {
      return withTop.apply(keys.levels().orElse(1) - 1);
    }
    Splitting fewest = withTop.apply(leastTop);
    for (int top = leastTop + 1;
        top < Lattices.MOST_LEVELS && withTop.apply(top - 1).reachesBeyondSmoothing();
        top++) {
      Splitting next = withTop.apply(top);
      fewest = work(layout, next) < work(layout, fewest) ? next : fewest;
    }
    return fewest;
  }

  private static double work(NodeLayout layout, Splitting splitting) {
    return layout.levels(splitting).transformed() + LEVEL_OVERHEAD * splitting.top();
  }

  /**
   * Returns a choice's levels. One level alone is left to the schemes that are made for it, except
   * on a nest.
   */
  Levels levels(Choice choice) {
    NodeLayout layout = layout(choice);
    return layout.levels(splitting(layout, choice.smoothing, nest.isPresent() ? 0 : 1));
  }

  private MultilevelAttempt attempt(Choice choice) {
    return new MultilevelAttempt(
        problem,
        layout(choice),
        levels(choice).splitting(),
        choice.kappa,
        keys.settings().fourier());
  }

  /**
   * Returns the first attempt that meets the tolerance and keeps the roughness, or else the
   * closest.
   */
  MultilevelAttempt best() {
    return best.get(
        () -> {
          Choice choice = first();
          MultilevelAttempt current = attempt(choice);
          MultilevelAttempt closest = current;
          for (int step = 1; step < MOST_ATTEMPTS; step++) {
            Optional<Choice> next = improved(choice, current).filter(this::affordable);
            if (next.isEmpty()) {
              break;
            }
            choice = next.get();
            current = attempt(choice);
            closest = current.excess() < Math.max(1, closest.excess()) ? current : closest;
          }
          return closest;
        });
  }

  private boolean affordable(Choice choice) {
    return levels(choice).size()
        <= Math.max(
            problem.budget().mostCells(grid),
            SMOOTHING_GROWTH * SMOOTHING_GROWTH * levels(first()).size());
  }

  private Optional<Choice> improved(Choice choice, MultilevelAttempt attempt) {
    boolean met = attempt.excess() <= 1;
    if (met && !attempt.missesRoughness()) {
      return Optional.empty();
    }
    if (met) {
      return widened(choice);
    }
    return switch (attempt.cause()) {
      case CUT_OFF -> Optional.empty();
      case COARSE_LEVELS -> smoothed(choice, attempt);
      case NEAR_FIELD -> widened(choice).or(() -> refined(choice, attempt));
      case FINEST_CELLS -> refined(choice, attempt);
    };
  }

  private Optional<Choice> widened(Choice choice) {
    return IntStream.of(
            LeanNearField.usualKappa(grid.dimension()), LeanNearField.wideKappa(grid.dimension()))
        .filter(kappa -> kappa > choice.kappa && keys.kappa().isEmpty())
        .mapToObj(kappa -> new Choice(choice.refinement, choice.smoothing, kappa))
        .findFirst();
  }

  /** A miss here comes from a kink or a jump, whose error falls only like the smoothing itself. */
  private Optional<Choice> smoothed(Choice choice, MultilevelAttempt attempt) {
    double growth =
        Math.max(
            SMOOTHING_GROWTH,
            Math.min(SMOOTHING_GROWTH * SMOOTHING_GROWTH, AIM_MARGIN * attempt.excess()));
    return Optional.of(
            new Choice(choice.refinement, limited(growth * choice.smoothing), choice.kappa))
        .filter(next -> next.smoothing > choice.smoothing && keys.smoothing().isEmpty());
  }

  /**
   * A stated reach leaves the cells alone, so that a run record with no cell means the grid's own.
   */
  private Optional<Choice> refined(Choice choice, MultilevelAttempt attempt) {
    if (keys.cell().isPresent() || keys.settings().reach().stated()) {
      return Optional.empty();
    }
    double now = Math.max(1, choice.refinement);
    // The near field is needless on finer cells, and slow to set up if it is wide.
    int kappa =
        keys.kappa().orElse(Math.min(choice.kappa, LeanNearField.usualKappa(grid.dimension())));
    return DoubleStream.iterate(
            Math.ceil(now * Math.min(LARGEST_STEP, neededStep(attempt))),
            factor -> factor > choice.refinement,
            factor -> Math.floor(factor / AIM_MARGIN))
        .mapToObj(factor -> new Choice(factor, choice.smoothing, kappa))
        .filter(
            next ->
                !Arrays.equals(
                        refinement(next.refinement).steps(), attempt.layout().refinement().steps())
                    && affordable(next))
        .findFirst();
  }

  /**
   * Returns by how much the side must be divided. A kernel like r^alpha has an L^s error like the
   * side to the power alpha + d / s.
   */
  private double neededStep(MultilevelAttempt attempt) {
    double singular =
        problem.law().kernel().singularExponent().orElse(0)
            + grid.dimension() / problem.norm().order();
    return Math.pow(
        AIM_MARGIN * attempt.excess(), 1 / (problem.gaussian() ? 1.5 : Math.min(1, singular)));
  }

  /**
   * Returns a setting that should meet the tolerance, if one is affordable. Nothing checks it, so
   * it goes twice as far as seems needed.
   */
  Optional<String> remedy() {
    if (keys.anyStated()) {
      return Optional.of(Advice.set("scheme", "auto"));
    }
    MultilevelAttempt attempt = best();
    double factor =
        Math.ceil(
            2
                * neededStep(attempt)
                * Arrays.stream(attempt.layout().refinement().steps(), 0, grid.dimension())
                    .min()
                    .orElseThrow());
    boolean curable =
        attempt.cause() != MultilevelAttempt.Cause.CUT_OFF
            && Math.pow(factor, grid.dimension()) * (double) grid.size()
                <= ErrorBudget.ADVISABLE_CELLS
            && levels(new Choice(factor, attempt.splitting().smoothing(), 0)).size()
                <= ErrorBudget.ADVISABLE_CELLS;
    return curable
        ? Optional.of(
            Advice.set(
                "scheme",
                Spec.of(MultilevelKeys.NAME)
                    .with("cell", problem.written(refinement(factor).sides(grid)))))
        : Optional.empty();
  }
}
