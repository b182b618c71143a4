package dev.roughcast.points.gibbs;

import dev.roughcast.api.Formula;
import dev.roughcast.api.model.Window;
import dev.roughcast.points.pattern.NeighbourGrid;
import dev.roughcast.points.window.DiscWindow;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A pair's factor as a formula of its distance. The statistic is the energy: the sum of minus its
 * logarithm.
 *
 * @param unit the distance at which the formula's r is 1
 */
record FormulaInteraction(Formula formula, double radius, double unit) implements PairInteraction {
  /**
   * The energy of a forbidden pair: above that of any pattern, but finite, so that a chain can shed
   * such pairs.
   */
  private static final double FORBIDDEN = 1e12;

  /** Shells that give the repelled volume to a fraction of a percent. */
  private static final int SHELLS = 4096;

  @Override
  public double around(NeighbourGrid grid, double[] place, int except) {
    return grid.sum(place, except, this::energy);
  }

  private double energy(double distance) {
    double factor = formula.value(distance / unit);
    return factor > 0 ? -Math.log(factor) : FORBIDDEN;
  }

  @Override
  public double factor(double change) {
    return Math.exp(-change);
  }

  @Override
  public boolean forbids(double statistic) {
    return statistic > FORBIDDEN / 2;
  }

  @Override
  public double repelledVolume(Window window) {
    DoubleUnaryOperator within =
        r -> Math.min(window.volume(), DiscWindow.volume(r, window.dimension()));
    double step = radius / SHELLS;
    return IntStream.range(0, SHELLS)
        .mapToDouble(
            i ->
                (1 - factor(energy((i + 0.5) * step)))
                    * (within.applyAsDouble((i + 1) * step) - within.applyAsDouble(i * step)))
        .sum();
  }

  @Override
  public PairInteraction stretched(double factor) {
    return new FormulaInteraction(formula, factor * radius, factor * unit);
  }

  /** A neighbour takes a value of the formula and a logarithm. */
  @Override
  public double neighbourCost() {
    return 0.1;
  }
}
