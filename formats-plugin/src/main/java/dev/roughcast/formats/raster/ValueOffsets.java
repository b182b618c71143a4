package dev.roughcast.formats.raster;

import dev.roughcast.api.domain.Grid;

/**
 * Where a file has its values.
 *
 * @param run how many along x follow each other, from a multiple of this
 * @param northFirst whether the row of the greatest y comes first
 * @param length the file's bytes
 */
public record ValueOffsets(Offset offset, int run, boolean northFirst, double length) {
  /** The place of a node's value. */
  @FunctionalInterface
  public interface Offset {
    /** Returns its first byte. */
    long of(long sample, int i, int j, int k);
  }

  /** Returns samples in a grid's order, from a byte on, with a gap between each and the next. */
  public static ValueOffsets ordered(long start, Grid grid, long samples, int width, int gap) {
    return new ValueOffsets(
        (sample, i, j, k) ->
            start
                + sample * gap
                + width
                    * (sample * grid.size() + ((long) k * grid.points(1) + j) * grid.points(0) + i),
        Integer.MAX_VALUE,
        false,
        (double) start + (double) samples * (width * (double) grid.size() + gap) - gap);
  }
}
