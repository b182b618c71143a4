package dev.roughcast.points.gibbs;

import dev.roughcast.api.model.Window;
import dev.roughcast.points.pattern.NeighbourGrid;

/**
 * The factor that pairs of points give a density, through a statistic that is a sum over the pairs.
 * Immutable.
 */
interface PairInteraction {
  /** Returns the distance beyond which points do not interact. */
  double radius();

  /**
   * Returns the statistic's sum over the pairs that a place makes with a grid's points but one, or
   * -1 for all.
   */
  double around(NeighbourGrid grid, double[] place, int except);

  /** Returns the factor for a change in the statistic. */
  double factor(double change);

  /** Returns whether a pattern with this statistic has a pair that is forbidden. */
  boolean forbids(double statistic);

  /** Returns the integral of 1 less a pair's factor, over the places of a neighbour in a window. */
  double repelledVolume(Window window);

  /**
   * Returns what a neighbour adds to the cost of a chain's step, as a share of a step with none.
   */
  double neighbourCost();

  /** Returns the same interaction at distances that are longer by a factor. */
  PairInteraction stretched(double factor);
}
