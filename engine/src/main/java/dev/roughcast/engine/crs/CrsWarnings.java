package dev.roughcast.engine.crs;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.support.text.UserText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Warns of what goes wrong because a coordinate reference system is carried along and never
 * applied: degrees are taken for lengths, and a raster is not reprojected.
 */
public final class CrsWarnings {
  private static final String PLANAR =
      ", which is geographic, but distances and areas are planar: a degree of longitude counts as"
          + " much as one of latitude, and places do not meet across the date line or a pole;"
          + " project the coordinates first, as to a UTM zone";

  private CrsWarnings() {}

  /** Returns the warnings of a scenario, once it has read its rasters. */
  public static List<String> ofScenario(
      Optional<String> crs, Domain domain, List<RasterSystem> rasters) {
    if (crs.isEmpty()) {
      return ofData(rasters, CoordinateSystem.couldBeDegrees(domain));
    }
    CoordinateSystem system = new CoordinateSystem(crs.get());
    List<String> warnings = new ArrayList<>();
    if (system.geographic(domain)) {
      warnings.add("crs is " + shown(system) + PLANAR + ", and give that system as crs");
    }
    rasters.forEach(raster -> mismatch(raster, "the scenario", system).ifPresent(warnings::add));
    return warnings;
  }

  /**
   * Returns the warnings where no system is stated, so that the first raster's stands for it.
   *
   * @param ownUnits whether distances are in that raster's units
   */
  public static List<String> ofData(List<RasterSystem> rasters, boolean ownUnits) {
    if (rasters.isEmpty()) {
      return List.of();
    }
    RasterSystem first = rasters.get(0);
    List<String> warnings = new ArrayList<>();
    if (ownUnits && first.geographic()) {
      warnings.add(
          first.file() + " is in " + shown(first.system()) + PLANAR + " with gdalwarp -t_srs");
    }
    rasters.stream()
        .skip(1)
        .forEach(raster -> mismatch(raster, first.file(), first.system()).ifPresent(warnings::add));
    return warnings;
  }

  private static Optional<String> mismatch(
      RasterSystem raster, String owner, CoordinateSystem system) {
    String both =
        raster.file()
            + " is in "
            + shown(raster.system())
            + " and "
            + owner
            + " is in "
            + shown(system);
    return switch (raster.system().match(system)) {
      case SAME -> Optional.empty();
      case DIFFERENT ->
          Optional.of(
              both
                  + ", but a raster's coordinates are used as they stand; reproject it, as with"
                  + " gdalwarp -t_srs");
      case UNKNOWN ->
          Optional.of(
              both
                  + ", and Roughcast cannot tell whether those are one system; if they are not,"
                  + " reproject the raster, as with gdalwarp -t_srs");
    };
  }

  private static String shown(CoordinateSystem system) {
    return system.text().startsWith("EPSG:") ? system.text() : UserText.quote(system.name());
  }
}
