package dev.roughcast.api.format;

import dev.roughcast.api.domain.Grid;

/**
 * A box of a grid's nodes. Its values are in a grid's order, with x fastest. Do not change the
 * arrays.
 *
 * @param start the index of its first node on each of three axes
 * @param count its nodes on each
 */
public record Tile(int[] start, int[] count) {
  /** Returns the tile that is a whole grid. */
  public static Tile whole(Grid grid) {
    return new Tile(new int[3], new int[] {grid.points(0), grid.points(1), grid.points(2)});
  }

  /** Returns the number of nodes. */
  public int size() {
    return count[0] * count[1] * count[2];
  }
}
