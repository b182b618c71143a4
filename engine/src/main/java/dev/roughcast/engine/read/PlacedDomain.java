package dev.roughcast.engine.read;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.engine.covariate.PlaceTable;
import dev.roughcast.engine.mask.MaskRegion;
import java.util.Optional;

/**
 * A domain, with what else its key says.
 *
 * @param table the rows that sites came from
 * @param valued the cells with a value, if the grid is like a raster with gaps
 * @param cellMeans whether each value is to be the mean over its cell
 * @param times whether the last coordinate of each site is its time
 */
public record PlacedDomain(
    Domain domain,
    Optional<PlaceTable> table,
    Optional<MaskRegion> valued,
    boolean cellMeans,
    Axes.Time times) {
  PlacedDomain(
      Domain domain, Optional<PlaceTable> table, Optional<MaskRegion> valued, boolean cellMeans) {
    this(domain, table, valued, cellMeans, Axes.Time.NONE);
  }

  /** Takes a domain of which nothing else is said. */
  static PlacedDomain of(Domain domain) {
    return new PlacedDomain(domain, Optional.empty(), Optional.empty(), false);
  }
}
