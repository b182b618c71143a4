package dev.roughcast.api.data;

import dev.roughcast.api.error.InputException;
import java.nio.file.Path;

/**
 * A file that a scenario names, with the format that reads it. Its places come reprojected to the
 * scenario's coordinate reference system. In a table they are the columns that keys x and y beside
 * the file's key name, or else the columns called x and y. Implemented by the engine only.
 */
public interface DataFile {
  /** Returns the path, for messages. */
  Path path();

  /**
   * Returns the file as a scenario names it: its path, or a map with the keys of its format too.
   */
  Object written();

  /**
   * Reads the file as a table.
   *
   * @throws InputException with the place in the file, if it cannot be read as one
   */
  Table table();

  /**
   * Reads the file as a raster.
   *
   * @throws InputException with the place in the file, if it cannot be read as one
   */
  Raster raster();

  /**
   * Reads the file as a raster that is never reprojected, for a component that places it itself.
   *
   * @throws InputException with the place in the file, if it cannot be read as one
   */
  default Raster rasterAsStored() {
    return raster();
  }

  /**
   * Reads the file's polygons, joined, as well-known text.
   *
   * @throws InputException if it holds none
   */
  String wkt();

  /** Returns whether the file's format holds tables. */
  boolean tabular();
}
