package dev.roughcast.schemes.gaussian.precision;

import java.util.Optional;

/** A sparse symmetric matrix with one row per place. */
public interface Precision {
  /** Receives entries. Those at one position add up. */
  @FunctionalInterface
  interface Entries {
    /** Takes one entry. */
    void add(int row, int column, double value);
  }

  /** Lists the entries, on both sides of the diagonal. */
  void forEach(Entries entries);

  /** Returns the matrix as a stencil on a grid, if it is one. */
  default Optional<PrecisionStencil> stencil() {
    return Optional.empty();
  }
}
