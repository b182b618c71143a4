package dev.roughcast.schemes.movingaverage.modulation;

/**
 * Picks the rule for each cell of one integral. Cells that hold a jump get the fine lattice, until
 * there are so many that their errors average out. Not thread-safe.
 */
public final class RuleChooser {

  /** After this many rough cells, the rest get a rule with a ninth of the points. */
  private static final int FINE_CELLS = 150;

  private static final CellRule FINE = CellRule.lattice(true);
  private static final CellRule COARSE = CellRule.lattice(false);

  private int roughCells;

  /** Returns the rule for the next cell, given the one that would suit a smooth function. */
  public CellRule next(boolean rough, CellRule smooth) {
    if (!rough) {
      return smooth;
    }
    return roughCells++ < FINE_CELLS ? FINE : COARSE;
  }
}
