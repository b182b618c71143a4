package dev.roughcast.formats.picture;

import dev.roughcast.api.format.Tile;

/**
 * A picture of a field on a grid, which keeps only what it will show of each tile. Not thread-safe.
 */
interface GridPicture {
  void add(int sample, Tile tile, double[] values);

  Canvas draw(String title);
}
