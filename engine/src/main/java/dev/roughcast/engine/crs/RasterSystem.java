package dev.roughcast.engine.crs;

import dev.roughcast.api.data.Raster;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.Optional;

/** The coordinate reference system that a raster's file states. */
public record RasterSystem(String file, CoordinateSystem system, boolean geographic) {
  /** Returns the system of a raster, if it states one. */
  public static Optional<RasterSystem> of(Path file, Raster raster) {
    return raster
        .crs()
        .map(CoordinateSystem::new)
        .map(
            system ->
                new RasterSystem(
                    UserText.printable(file.toString()), system, system.geographic(raster.grid())));
  }
}
