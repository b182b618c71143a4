package dev.roughcast.numerics.fourier;

import dev.roughcast.api.domain.Grid;

/**
 * The part of a torus that is wanted from an inverse transform; the rest is not computed.
 *
 * @param start the first index on each of three axes
 * @param count the number of values on each
 */
public record Crop(int[] start, int[] count) {
  /** Returns the part that has a grid's shape and starts at the given indices. */
  public static Crop of(int[] start, Grid grid) {
    return new Crop(start, new int[] {grid.points(0), grid.points(1), grid.points(2)});
  }

  /** Returns the whole of a torus. */
  public static Crop whole(Torus torus) {
    return new Crop(new int[3], new int[] {torus.length(0), torus.length(1), torus.length(2)});
  }
}
