package dev.roughcast.api.domain;

import java.util.Optional;

/** Where a model is simulated. Later releases may add kinds of domain, so refuse unknown ones. */
public interface Domain {
  /** Returns the number of axes: 1, 2 or 3. */
  int dimension();

  /** Returns the number of values in one sample of a field. */
  long size();

  /**
   * Gives the coordinates of one place.
   *
   * @param index the position of the place's value in a sample
   * @param place receives the first {@link #dimension} coordinates
   */
  void locate(long index, double[] place);

  /**
   * Returns the grid in whose order a sample holds its values, if they form a raster. Ask this, and
   * not for the domain's class, so that later kinds of raster are written and drawn too.
   */
  default Optional<Grid> grid() {
    return Optional.empty();
  }
}
