package dev.roughcast.api.format;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a file will hold. Implemented by the engine and the testkit only. */
public interface Contents {
  /** Returns the places. */
  Domain domain();

  /** Returns what the coordinates mean. */
  default Axes axes() {
    return Axes.flat(domain().dimension());
  }

  /**
   * Returns the time axis, if there is one. The {@link #domain} is then the space alone, and a
   * writer gets each step as if it were a sample, under the index sample times the steps plus the
   * step. It gets all of a sample's steps, whole and in order, if it wants any.
   */
  default Optional<TimeAxis> time() {
    return Optional.empty();
  }

  /** Returns the number of samples. */
  long samples();

  /** Returns the layer to take from each sample. */
  String layer();

  /** Returns a line that says what was simulated, for a caption. */
  String title();

  /** Tells the user of a shortcoming of the file, which is written all the same. */
  void warn(String message);

  /**
   * Says how large the file will be, as soon as the format can tell. A later call replaces the
   * figure. A store need not say, since the engine measures it on a trial.
   *
   * @throws InputException if the disk has no room for it beside the run's other outputs
   */
  default void requireSpace(double bytes) {}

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

  /** Returns whether that system makes x and y longitude and latitude, in degrees. */
  default boolean geographic() {
    return false;
  }

  /** Returns the run record as JSON in ASCII, without the outputs' names, for a format to embed. */
  default String runRecord() {
    return "{}";
  }

  /** Returns whether some values may be missing, as outside a mask. Those are NaN. */
  default boolean masked() {
    return false;
  }

  /**
   * Returns the places of the data that the model is conditioned on, if it is, for a map to mark.
   */
  default Optional<Sites> dataPlaces() {
    return Optional.empty();
  }

  /**
   * Returns the parts by name and in order, if the layer stands for several variables together, as
   * {@code mean} does for {@code Cd:mean} and {@code Zn:mean}. Each part has its own {@link #layer}
   * and {@link #dataPlaces}. Only a format that {@link Format#holdsVariables} is given any.
   */
  default Map<String, Contents> variables() {
    return Map.of();
  }

  /** Returns whether the {@link #variables} are the components of a vector, along x, y and z. */
  default boolean vector() {
    return false;
  }

  /**
   * Returns the names of the classes, if each value, or each point's mark {@code type}, is a
   * position in this list.
   */
  default List<String> classes() {
    return List.of();
  }
}
