package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.Spec;
import java.util.List;
import java.util.Optional;

/** How a scheme lays equal cells under a domain: what tells step, riemann and haar apart. */
public interface CellLayout {
  /** Returns the cells' sides if the scenario states them, given the reach. */
  Optional<double[]> statedSides(double[] reach);

  /** Lays cells of these sides under the domain. */
  CellLattice lay(double[] sides, double[] reach);

  /** Returns whether each place keeps only some terms of its weights, whatever the cells. */
  default boolean selectsTerms() {
    return false;
  }

  /** Returns that choice of terms on some cells, if there is one. */
  default Optional<TermSelection> terms(CellLattice cells) {
    return Optional.empty();
  }

  /** Returns whether the cells are a fixed division of the domain, and so move with a window. */
  default boolean anchored() {
    return false;
  }

  /** Returns the scheme with the settings that give these cells again, but for the reach. */
  Spec pin(List<Double> sides);
}
