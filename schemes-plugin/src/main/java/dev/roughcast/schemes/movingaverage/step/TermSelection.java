package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.domain.Grid;
import java.util.function.IntFunction;

/** A series expansion of each place's weights, of which the place keeps only the largest terms. */
public interface TermSelection {
  /** Returns the centres of all the cells that a term may cover. */
  Grid block();

  /** Returns the step function that a place's kept terms add up to, which may fill the block. */
  PlaceWeights approximate(PlaceWeights exact);

  /** Chooses the terms of every place, given its weights by its index. */
  Chosen chooseAll(IntFunction<PlaceWeights> weightsAt);

  /** Every place's terms. A sum of them may dip below 0 where the kernel does not. */
  interface Chosen extends CellPlan.Sums {
    /** Returns a bound on the s-th power of the kernel's L^s error, at every place. */
    double bound();
  }
}
