package dev.roughcast.schemes.movingaverage.levels;

import java.util.Optional;

/**
 * The cells of one level that a field needs.
 *
 * @param number the level's number among the lattices
 * @param wanted the cells at which its result is read
 * @param region the cells that hold noise: the wanted ones, and at least the stencil's half-widths
 *     around them
 * @param half those half-widths
 * @param covered the part of the region whose noise comes from finer cells. The rest is the level's
 *     ring.
 * @param output the cells at which the whole field is wanted as well, if this is not the first
 *     level
 */
public record Level(
    int number,
    CellBox wanted,
    CellBox region,
    int[] half,
    Optional<CellBox> covered,
    Optional<CellBox> output) {
  /** Returns the cells whose stencil lies within the region. */
  public CellBox core() {
    return region.shrunk(half);
  }

  /** Returns whether a cell of the region draws its own noise. */
  public boolean inRing(int i, int j, int k) {
    return covered.isEmpty() || !covered.get().contains(i, j, k);
  }

  /** Returns the number of cells that do. */
  public double ringSize() {
    return region.size() - covered.map(CellBox::size).orElse(0.0);
  }

  /** Receives a run of cells along x. */
  @FunctionalInterface
  public interface Run {
    /** Takes the position of its first cell in the region's row, and its length. */
    void accept(int from, int count);
  }

  /** Visits the one or two runs of the ring in the region's row at indices j and k. */
  public void forEachRun(int j, int k, Run run) {
    if (covered.isEmpty() || inRing(covered.get().first()[0], j, k)) {
      run.accept(0, region.count()[0]);
      return;
    }
    CellBox inner = covered.get();
    run.accept(0, inner.first()[0] - region.first()[0]);
    run.accept(inner.last(0) + 1 - region.first()[0], region.last(0) - inner.last(0));
  }
}
