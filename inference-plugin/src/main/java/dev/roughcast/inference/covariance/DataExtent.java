package dev.roughcast.inference.covariance;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.geometry.Places;
import java.util.Optional;

/**
 * Where a fit's data lie, which is all that its scenario's domain depends on.
 *
 * @param observed their distinct places
 * @param grid their own grid, if they are a raster
 */
public record DataExtent(ObservedPlaces observed, Drift drift, Optional<Grid> grid) {
  /** Returns the places. */
  public Places places() {
    return observed.places();
  }

  /** Returns what the coordinates mean. */
  public Axes axes() {
    return observed.axes();
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return places().dimension();
  }
}
