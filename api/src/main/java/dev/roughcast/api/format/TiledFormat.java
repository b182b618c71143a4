package dev.roughcast.api.format;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.nio.file.Path;

/** A format whose file can be written a tile at a time, and so may hold more than memory does. */
public interface TiledFormat extends Format {
  /**
   * Starts a file of a field on a grid, before anything is simulated.
   *
   * @param file a temporary name, as for {@link #open}
   * @param grid the domain of the contents
   * @throws InputException if the format cannot hold those contents
   */
  TileWriter openTiles(Path file, Grid grid, Contents contents) throws IOException;

  /** Writes each sample as one tile, and refuses a domain that is no grid. */
  @Override
  default SampleWriter open(Path file, Contents contents) throws IOException {
    Grid grid =
        contents
            .domain()
            .grid()
            .orElseThrow(
                () -> new InputException("this format holds a field on a grid; write .csv"));
    return openTiles(file, grid, contents).at(Tile.whole(grid), contents.layer());
  }
}
