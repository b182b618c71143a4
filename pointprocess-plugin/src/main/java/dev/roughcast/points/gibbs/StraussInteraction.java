package dev.roughcast.points.gibbs;

import dev.roughcast.api.model.Window;
import dev.roughcast.points.pattern.NeighbourGrid;
import dev.roughcast.points.window.DiscWindow;
import java.util.stream.IntStream;

/** The factor gamma for each pair within the radius; the statistic is the number of such pairs. */
record StraussInteraction(double gamma, double radius, double[] powers) implements PairInteraction {
  StraussInteraction(double gamma, double radius) {
    this(gamma, radius, IntStream.range(0, 64).mapToDouble(n -> Math.pow(gamma, n)).toArray());
  }

  @Override
  public double around(NeighbourGrid grid, double[] place, int except) {
    return grid.neighbours(place) - (except < 0 ? 0 : 1);
  }

  /** Two separate powers would underflow. */
  @Override
  public double factor(double change) {
    return change >= 0 && change < powers.length ? powers[(int) change] : Math.pow(gamma, change);
  }

  @Override
  public boolean forbids(double statistic) {
    return gamma == 0 && statistic > 0;
  }

  @Override
  public double repelledVolume(Window window) {
    return (1 - gamma) * Math.min(window.volume(), DiscWindow.volume(radius, window.dimension()));
  }

  @Override
  public PairInteraction stretched(double factor) {
    return new StraussInteraction(gamma, factor * radius, powers);
  }

  /** To count a neighbour costs next to nothing. */
  @Override
  public double neighbourCost() {
    return 0;
  }
}
