package dev.roughcast.api.format;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import java.io.IOException;

/**
 * A format that is a folder of entries, no two tiles sharing one. A run that writes it can be
 * resumed, and can be spread over machines.
 */
public interface StoreFormat extends Format {
  /**
   * Prepares to write a field on a grid. Several processes may do so for one store, and one of them
   * calls {@link TileWriter#finish}; until then no reader must take the store for a whole one.
   *
   * @param grid the domain of the contents
   * @throws InputException if the format cannot hold those contents
   */
  TileWriter openStore(Store store, Grid grid, Contents contents);

  /** Returns whether a store holds this format, so that a new output may replace it. */
  boolean recognises(Store store) throws IOException;
}
