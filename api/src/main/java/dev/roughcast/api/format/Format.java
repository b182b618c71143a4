package dev.roughcast.api.format;

import dev.roughcast.api.Kind;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A kind of file. The extension of an output picks its format. */
public interface Format {
  /** The kind of formats. */
  Kind<Format> KIND = new Kind<>("format", Format.class);

  /**
   * Returns the extensions, in lower case and without the dot, of the files that this format
   * writes.
   */
  default List<String> extensions() {
    return List.of();
  }

  /**
   * Starts a file, before anything is simulated.
   *
   * @param file a temporary name; the engine moves the finished file to its place
   * @param contents what will be written
   * @throws InputException if the format cannot hold those contents
   */
  default SampleWriter open(Path file, Contents contents) throws IOException {
    throw new InputException("this format is only read");
  }

  /**
   * Returns the small text files that go beside an output, such as a .prj file; by default none.
   * They are locked and replaced together with it.
   *
   * @param output the name that the finished file will have
   * @return the text of each, or nothing for one that is to be removed because it would be out of
   *     date
   */
  default Map<Path, Optional<String>> sidecars(Path output, Contents contents) {
    return Map.of();
  }

  /**
   * Returns whether this format writes fields that have a time; by default it is never asked to.
   * See {@link Contents#time}.
   */
  default boolean holdsTime() {
    return false;
  }

  /**
   * Returns whether one file holds several {@link Contents#variables}; by default it is never asked
   * to. The writer takes each one's layer from the sample, for which a {@link TileWriter} overrides
   * {@link TileWriter#at}.
   */
  default boolean holdsVariables() {
    return false;
  }

  /** Returns the extensions of the files that this format reads; by default none. */
  default List<String> inputExtensions() {
    return List.of();
  }

  /**
   * Returns the files beside an input that are read with it, such as a world file; by default none.
   * No output may replace one, and a run is resumed only if they are unchanged.
   *
   * @return the paths to look at, of which those that do not exist are ignored
   */
  default List<Path> companions(Path file) {
    return List.of();
  }

  /**
   * Reads a file as a table.
   *
   * @throws InputException with the file and the place in it, if it holds none
   */
  default Table readTable(Path file) throws IOException {
    throw new InputException(file + " cannot be read as a table; use a CSV file");
  }

  /**
   * Reads a file as a raster.
   *
   * @throws InputException with the file and the place in it, if it holds none
   */
  default Raster readRaster(Path file) throws IOException {
    throw new InputException(file + " cannot be read as a raster; use a CSV or .npy file");
  }

  /**
   * Reads a file's polygons, joined, as well-known text.
   *
   * @throws InputException if it holds none
   */
  default String readWkt(Path file) throws IOException {
    throw new InputException(
        file + " cannot be read as an outline; use a .geojson, .gpkg, .shp or .wkt file");
  }

  /**
   * Returns the coordinate reference system of the outline that {@link #readWkt} reads, as {@code
   * EPSG:} and a code or as well-known text; empty if the file states none.
   */
  default Optional<String> readCrs(Path file) throws IOException {
    return Optional.empty();
  }

  /**
   * Returns clauses on what {@link #readWkt} leaves out or assumes, as {@link Table#warnings} does
   * for a table; by default none.
   */
  default List<String> readOutlineWarnings(Path file) throws IOException {
    return List.of();
  }

  /** Returns whether {@link #readTable} reads this format's files. */
  default boolean tabular() {
    return false;
  }

  /**
   * Returns whether a file is better read as a table than as a raster, for a format whose files may
   * be either; by default {@link #tabular()}.
   */
  default boolean tabular(Path file) throws IOException {
    return tabular();
  }

  /**
   * Writes a chart.
   *
   * @param file a temporary name, as for {@link #open}
   * @throws InputException if the format holds no pictures
   */
  default void draw(Path file, Chart chart) throws IOException {
    throw new InputException("this format holds no picture; write .png");
  }
}
