package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What all places' cuts of the tree have in common. Not thread-safe. */
final class CutRule {
  /** No place is cut as coarsely as if its kernel had less than this share of the largest one. */
  private static final double LEAST_SIZE = 0.01;

  /**
   * A varying kernel may be narrow anywhere, so cells shrink towards the place to this share of its
   * usual width.
   */
  private static final double LOCAL_FINEST = 1.0 / 64;

  /**
   * A formula's limits are slow, so they are asked for a hidden peak only on cells down to so many
   * levels below the kernel's width, in 1, 2 and 3 dimensions.
   */
  private static final int[] WARY_LEVELS = {8, 3, 1};

  /**
   * The variance of sigma^2 / E sigma^2 counts up to this, so that a heavy tail does not ask for
   * endless cells.
   */
  private static final double LARGEST_SPREAD = 20;

  /** The places, beside the likely worst ones, at which the largest kernel is looked for. */
  private static final int SIZED_PLACES = 8;

  /**
   * The levels below the kernel's width or its core, more than a double's digits can tell apart.
   */
  private static final int SPARE_LEVELS = 64;

  private final MovingAverageProblem problem;
  private final int waryLevel;
  private final Lazy<ModulationCache> modulationCache = new Lazy<>();
  private final TreeFrame frame;
  private final double[] reach;
  private final double cellError;
  private final int widthLevel;
  private final int coreLevel;
  private final int pixelLevel;
  private final double mostShare;
  private final Lazy<Double> largest = new Lazy<>();

  /**
   * Prepares cuts in which a cell loses at most the share {@code cellError} of the kernel's norm.
   */
  CutRule(
      MovingAverageProblem problem,
      TreeFrame frame,
      double[] reach,
      double cellError,
      Grid pixels) {
    this.problem = problem;
    this.frame = frame;
    this.reach = reach;
    this.cellError = cellError;
    KernelNorm norm = problem.norm();
    widthLevel =
        levelOf(
            Arrays.stream(norm.width())
                .map(half -> half * (norm.local() ? LOCAL_FINEST : 0.5))
                .toArray());
    waryLevel = levelOf(norm.width()) + WARY_LEVELS[frame.dimension() - 1];
    coreLevel =
        norm.singular()
            ? SingularCore.level(problem, frame, widthLevel, cellError * norm.total())
            : 0;
    pixelLevel =
        problem.budget().modulation().random() ? levelOf(Refinement.NONE.sides(pixels)) : 0;
    // A cell with the share p of the kernel adds about p^2 K(0) to the volatility's error.
    double spread =
        problem
            .law()
            .volatility()
            .squareCovariance()
            .map(squares -> squares.value(new double[problem.dimension()]))
            .orElse(1.0);
    mostShare =
        problem.budget().volatilityLimit() / 2 / Math.max(1, Math.min(LARGEST_SPREAD, spread));
  }

  /** Returns the first level whose cells are no wider than these lengths. */
  private int levelOf(double[] sides) {
    double[] unit = problem.norm().box(1);
    double side =
        IntStream.range(0, frame.dimension())
            .mapToDouble(axis -> sides[axis] / unit[axis])
            .min()
            .orElseThrow();
    return Math.max(0, Math.getExponent(2 * frame.half(0) / side) + 1);
  }

  /** Returns a place's cut. */
  Cut at(double[] place) {
    if (problem.even()) {
      return new Cut(this, place, problem.norm().total());
    }
    return new Cut(
        this, place, Math.max(roughSize(place), LEAST_SIZE * largest.get(this::largestSize)));
  }

  private double largestSize() {
    return problem.budget().probes().starts(SIZED_PLACES).stream()
        .mapToDouble(this::roughSize)
        .max()
        .orElseThrow();
  }

  /** Returns the integral of the modulated kernel's s-th power, from the coarsest cut. */
  private double roughSize(double[] place) {
    return new Cut(this, place, Double.POSITIVE_INFINITY).totals().mass();
  }

  MovingAverageProblem problem() {
    return problem;
  }

  TreeFrame frame() {
    return frame;
  }

  double[] reach() {
    return reach;
  }

  double cellError() {
    return cellError;
  }

  /** Returns the level down to which the cells beside a place are always halved. */
  int widthLevel() {
    return widthLevel;
  }

  ModulationCache modulationCache() {
    return modulationCache.get(
        () ->
            new ModulationCache(
                frame,
                (x, y, z) ->
                    problem.budget().modulation().strength(problem.norm().order(), x, y, z)));
  }

  /** Returns the last level whose cells are searched for a peak between their corners. */
  int waryLevel() {
    return waryLevel;
  }

  /** Returns how many levels the tree may have. */
  int levels() {
    return Math.max(coreLevel, widthLevel) + SPARE_LEVELS;
  }

  /** Returns the level at which the halving ends about a singularity. */
  int coreLevel() {
    return coreLevel;
  }

  /** Returns whether a cell with this share of the kernel is too coarse for a random volatility. */
  boolean blursVolatility(int level, double share) {
    return level < pixelLevel && share > mostShare;
  }
}
