package dev.roughcast.engine.crs;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Brings a raster in degrees to the domain's range of longitudes, as from 0..360 to -180..180. */
final class Longitudes {
  private static final double TURN = 360;

  /** Columns that span a turn to within this share of a step go round the globe. */
  private static final double CLOSED = 0.02;

  private Longitudes() {}

  /**
   * Returns the same cells, with each longitude changed by whole turns if the domain needs that.
   */
  static Raster near(Raster raster, PlaneBox domain) {
    Grid own = raster.grid();
    PlaneBox edges = PlaneBox.ofPixels(own);
    if (domain.west() >= edges.west() && domain.east() <= edges.east()) {
      return raster;
    }
    double step = own.spacing(0);
    int width = own.points(0);
    double away = domain.middle()[0] - edges.middle()[0];
    boolean global = Math.abs(width * step - TURN) < CLOSED * step;
    long rolled = global ? Math.round(away / step) : 0;
    double shift = global ? (double) rolled * step : TURN * Math.rint(away / TURN);
    if (shift == 0) {
      return raster;
    }
    double[] values = new double[raster.values().length];
    Arrays.setAll(
        values, n -> raster.values()[n - n % width + Math.floorMod(n % width + rolled, width)]);
    double[] min =
        IntStream.range(0, own.dimension()).mapToDouble(axis -> own.coordinate(axis, 0)).toArray();
    min[0] += shift;
    Grid grid =
        Grid.spaced(
            min,
            IntStream.range(0, min.length).mapToDouble(own::spacing).toArray(),
            IntStream.range(0, min.length).map(own::points).toArray());
    return new Raster(grid, values, true).withCrs(raster.crs().orElseThrow());
  }
}
