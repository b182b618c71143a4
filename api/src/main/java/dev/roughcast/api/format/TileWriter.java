package dev.roughcast.api.format;

import dev.roughcast.api.plan.Sample;
import java.io.Closeable;
import java.io.IOException;

/**
 * An open output that takes the tiles of its samples in any order, and from several threads at
 * once.
 */
public interface TileWriter extends Closeable {
  /**
   * Takes one tile of a sample. Tiles start at multiples of {@link Contents#tile}, and end there or
   * with the grid.
   *
   * @param values start with the tile's, and are valid during the call
   */
  void write(long sample, Tile tile, double[] values) throws IOException;

  /**
   * Returns false for a tile that the output has already or does not show, so that a resumed run
   * may skip it.
   */
  default boolean wants(long sample, Tile tile) throws IOException {
    return true;
  }

  /** Completes the output after the last tile. A run that fails calls only {@link #close}. */
  void finish() throws IOException;

  @Override
  default void close() throws IOException {}

  /** Returns a view that takes a layer of each sample as the values of one tile. */
  default SampleWriter at(Tile tile, String layer) {
    TileWriter tiles = this;
    return new SampleWriter() {
      @Override
      public void write(long index, Sample sample) throws IOException {
        tiles.write(index, tile, sample.layer(layer));
      }

      @Override
      public boolean wants(long index) throws IOException {
        return tiles.wants(index, tile);
      }

      @Override
      public void finish() throws IOException {
        tiles.finish();
      }

      @Override
      public void close() throws IOException {
        tiles.close();
      }
    };
  }
}
