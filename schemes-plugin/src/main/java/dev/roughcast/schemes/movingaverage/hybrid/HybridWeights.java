package dev.roughcast.schemes.movingaverage.hybrid;

import java.util.Locale;

/** How the hybrid scheme fits the kernel in each cell. */
public enum HybridWeights {
  /** Near cells take the least-squares fit by a constant and the power; others the midpoint. */
  PROJECTED,
  /** The paper's (3.5): the power times the slowly varying factor at the midpoint. */
  MIDPOINT,
  /** The same, with each far cell evaluated at the paper's radius (3.7). */
  OPTIMAL,
  /** Near cells take the kernel itself; others the midpoint. */
  EXACT;

  /** Returns the word that a scenario uses. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
