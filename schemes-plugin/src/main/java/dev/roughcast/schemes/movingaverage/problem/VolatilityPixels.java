package dev.roughcast.schemes.movingaverage.problem;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.schemes.movingaverage.convolution.Refinement;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.VolatilityError;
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

  /**
   * Halves a grid's own cells, or at sites the kernel's width, while the error needs it and the
   * budget allows.
   */
  public static VolatilityPixels of(AverageProblem setting, double[] reach) {
    ErrorBudget budget = setting.budget();
    boolean random = budget.modulation().random();
    boolean addressable = setting.context().addressable();
    double[] margin = reach.clone();
    if (random && !addressable) {
      double[] most = setting.norm().reach(BEYOND);
      Arrays.setAll(margin, axis -> Math.min(reach[axis], most[axis]));
    }
    double[] width = setting.norm().width();
    double[] sides = setting.lattice().map(Refinement.NONE::sides).orElse(width);
    double most =
        Math.max(
            4.0 * (double) setting.domain().size(),
            setting.tolerance().stated() && random ? STATED : USUAL);
    while (!addressable && count(setting, margin, sides) > most) {
      sides = scaled(sides, 2);
    }
    VolatilityPixels best = on(setting, margin, sides);
    while (random
        && !addressable
        && count(setting, margin, scaled(sides, 0.5)) <= most
        && (budget.measuresVolatility()
            ? best.error.value() > budget.volatilityLimit() / 2
            : sides[0] > width[0] / 8)) {
      sides = scaled(sides, 0.5);
      best = on(setting, margin, sides);
    }
    return best;
  }

  private static double[] scaled(double[] sides, double factor) {
    return Arrays.stream(sides).map(side -> factor * side).toArray();
  }

  private static double points(AverageProblem setting, double[] margin, double[] sides, int axis) {
    return Math.ceil((setting.max()[axis] - setting.min()[axis]) / sides[axis] - 1e-9)
        + 2 * Math.ceil(margin[axis] / sides[axis])
        + 1;
  }

  private static double count(AverageProblem setting, double[] margin, double[] sides) {
    return IntStream.range(0, setting.dimension())
        .mapToDouble(axis -> points(setting, margin, sides, axis))
        .reduce(1, (a, b) -> a * b);
  }

  private static VolatilityPixels on(AverageProblem setting, double[] margin, double[] sides) {
    int dimension = setting.dimension();
    boolean constant = setting.law().volatility().constant().isPresent();
    setting
        .context()
        .requireMemory(constant ? 0 : 16 * count(setting, margin, sides), "the volatility");
    Grid grid =
        Grid.spaced(
            IntStream.range(0, dimension)
                .mapToDouble(
                    axis ->
                        setting.min()[axis] - Math.ceil(margin[axis] / sides[axis]) * sides[axis])
                .toArray(),
            Arrays.copyOf(sides, dimension),
            IntStream.range(0, dimension)
                .map(axis -> constant ? 1 : (int) points(setting, margin, sides, axis))
                .toArray());
    return new VolatilityPixels(
        grid,
        setting
            .budget()
            .volatilityError(
                setting.context().addressable()
                    ? VolatilityError.Snap.toLattice(setting.firstProbed(), sides)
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
