package dev.roughcast.schemes.movingaverage.problem;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.VolatilityError;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The grid on which a scheme with no lattice of its own draws a random volatility, or checks a
 * fixed one. Its edge values go on beyond it.
 *
 * @param error what a random volatility loses on it
 */
public record VolatilityPixels(Grid grid, ErrorFigure error) {
  /** A random volatility is drawn as far as all but this share of the kernel lies. */
  private static final double BEYOND = 0.003;

  /** The most pixels: a second's work for a nested field, or more if a tolerance is stated. */
  private static final double USUAL = 1 << 18;

  private static final double STATED = 1 << 22;

  /** However large a domain is, it may have this many pixels for each place. */
  private static final double PIXELS_PER_PLACE = 4;

  /** Where the error cannot be measured, this many pixels span the kernel's half-width. */
  private static final double UNMEASURED_PIXELS = 8;

  /**
   * Halves a grid's own cells, or at sites the kernel's width, while the error needs it and the
   * budget allows.
   */
  public static VolatilityPixels of(MovingAverageProblem problem, double[] reach) {
    ErrorBudget budget = problem.budget();
    boolean random = budget.modulation().random();
    boolean addressable = problem.context().addressable();
    double[] margin = reach.clone();
    if (random && !addressable) {
      double[] most = problem.norm().reach(BEYOND);
      Arrays.setAll(margin, axis -> Math.min(reach[axis], most[axis]));
    }
    double[] width = problem.norm().width();
    double[] sides = problem.lattice().map(Refinement.NONE::sides).orElse(width);
    double most =
        Math.max(
            PIXELS_PER_PLACE * (double) problem.domain().size(),
            problem.tolerance().stated() && random ? STATED : USUAL);
    while (!addressable && count(problem, margin, sides) > most) {
      sides = scaled(sides, 2);
    }
    VolatilityPixels best = on(problem, margin, sides);
    while (random
        && !addressable
        && count(problem, margin, scaled(sides, 0.5)) <= most
        && best.tooCoarse(budget, sides[0], width[0])) {
      sides = scaled(sides, 0.5);
      best = on(problem, margin, sides);
    }
    return best;
  }

  /**
   * The pixels may take half of the volatility's limit, which leaves the rest to a scheme's cells.
   */
  private boolean tooCoarse(ErrorBudget budget, double side, double width) {
    return budget.measuresVolatility()
        ? error.value() > budget.volatilityLimit() / 2
        : side > width / UNMEASURED_PIXELS;
  }

  private static double[] scaled(double[] sides, double factor) {
    return Arrays.stream(sides).map(side -> factor * side).toArray();
  }

  private static double points(
      MovingAverageProblem problem, double[] margin, double[] sides, int axis) {
    return Math.ceil((problem.max()[axis] - problem.min()[axis]) / sides[axis] - 1e-9)
        + 2 * Math.ceil(margin[axis] / sides[axis])
        + 1;
  }

  private static double count(MovingAverageProblem problem, double[] margin, double[] sides) {
    return IntStream.range(0, problem.dimension())
        .mapToDouble(axis -> points(problem, margin, sides, axis))
        .reduce(1, (a, b) -> a * b);
  }

  private static VolatilityPixels on(
      MovingAverageProblem problem, double[] margin, double[] sides) {
    int dimension = problem.dimension();
    boolean constant = problem.law().volatility().constant().isPresent();
    problem
        .context()
        .requireMemory(constant ? 0 : 16 * count(problem, margin, sides), "the volatility");
    Grid grid =
        Grid.spaced(
            IntStream.range(0, dimension)
                .mapToDouble(
                    axis ->
                        problem.min()[axis] - Math.ceil(margin[axis] / sides[axis]) * sides[axis])
                .toArray(),
            Arrays.copyOf(sides, dimension),
            IntStream.range(0, dimension)
                .map(axis -> constant ? 1 : (int) points(problem, margin, sides, axis))
                .toArray());
    return new VolatilityPixels(
        grid,
        problem
            .budget()
            .volatilityError(
                problem.context().addressable()
                    ? VolatilityError.Snap.toLattice(problem.firstProbed(), sides)
                    : (place, lag) ->
                        centre(
                            grid,
                            new double[] {
                              place[0] - lag[0], place[1] - lag[1], place[2] - lag[2]
                            })));
  }

  /** Returns the centre of the pixel that is nearest to a point. */
  public static double[] centre(Grid grid, double[] point) {
    double[] centre = new double[3];
    grid.locate(Pixels.nearest(grid, point), centre);
    return centre;
  }
}
