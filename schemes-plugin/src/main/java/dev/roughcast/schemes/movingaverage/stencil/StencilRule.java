package dev.roughcast.schemes.movingaverage.stencil;

import dev.roughcast.api.Spec;
import dev.roughcast.numerics.geometry.Offsets;

/** A way to turn a kernel into a stencil of any reach. */
public interface StencilRule {
  /** Returns the scheme and its settings, apart from the reach. */
  Spec scheme();

  /** Returns the half-widths, in cells, below which a reach is not worth trying. */
  int[] leastReach();

  /** Returns the stencil that is cut off beyond these half-widths, in cells. */
  Stencil stencil(int[] reach);

  /**
   * Returns whether the weights are the kernel's values at the cells' centres, and nothing else.
   */
  default boolean midpoints() {
    return false;
  }

  /**
   * Returns the work that the near field adds for each node, counted in the near cells of the
   * paper's hybrid scheme.
   */
  default double nearWork() {
    return new Offsets(leastReach()).count() - 1;
  }
}
