package dev.roughcast.api.format;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import java.util.List;
import java.util.Optional;

/** What a file will hold. Implemented by the engine and the testkit only. */
public interface Contents {
  /** Returns the places. */
  Domain domain();

  /** Returns the number of samples. */
  long samples();

  /** Returns the layer to take from each sample. */
  String layer();

  /** Returns a line that says what was simulated, for a caption. */
  String title();

  /** Tells the user of a shortcoming of the file, which is written all the same. */
  void warn(String message);

  /** Returns whether the one sample written summarises all of a run's samples. */
  default boolean summary() {
    return false;
  }

  /** Returns the names of the marks, if the layer is a point pattern. */
  default List<String> marks() {
    return List.of();
  }

  /** Returns the grid of a point pattern's layer {@code intensity}, if it has one. */
  default Optional<Grid> pixels() {
    return Optional.empty();
  }

  /**
   * Returns the nodes of a tile that no edge cuts, on each of three axes, if the run comes in
   * tiles.
   */
  default Optional<int[]> tile() {
    return Optional.empty();
  }

  /**
   * Returns whether values are to be stored as float32, and not as float64. They are known to fit.
   */
  default boolean float32() {
    return false;
  }

  /**
   * Returns the coordinate reference system as the scenario has it: {@code EPSG:} and a code, or
   * well-known text.
   */
  default Optional<String> crs() {
    return Optional.empty();
  }

  /** Returns the run record as JSON in ASCII, without the outputs' names, for a format to embed. */
  default String runRecord() {
    return "{}";
  }
}
