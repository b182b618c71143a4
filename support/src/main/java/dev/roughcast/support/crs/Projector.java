package dev.roughcast.support.crs;

import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * Moves places between a system's coordinates and radians of longitude from Greenwich and of
 * latitude, on its own datum. A place that the system does not have becomes NaN.
 */
final class Projector {
  /**
   * Far from their areas the formulas give numbers that mean nothing, and those do not come back to
   * where they started. This is about 6 m, since Cassini's series is no better near its limits.
   */
  private static final double RETURN_RADIANS = 1e-6;

  private final Definition system;
  private final org.locationtech.proj4j.proj.@Nullable Projection formulas;
  private final double unit;

  /** Prepares the formulas, or throws a {@link Proj4jException} if the constants allow none. */
  Projector(Definition system) {
    this.system = system;
    formulas =
        system.projection().map(any -> formulas(any, system.datum().ellipsoid())).orElse(null);
    boolean reversed =
        system.projection().filter(any -> any.method() == Method.SOUTH_ORIENTATED).isPresent();
    unit =
        (reversed ? -1 : 1)
            * (formulas == null ? Math.toRadians(system.unit().size()) : system.unit().size());
  }

  private static org.locationtech.proj4j.proj.Projection formulas(
      Projection projection, Datum.Ellipsoid ellipsoid) {
    Method method = projection.method();
    double squared = method == Method.WEB_MERCATOR ? 0 : ellipsoid.eccentricitySquared();
    Map<String, Double> keys = new TreeMap<>(Map.of("a", ellipsoid.semiMajor(), "es", squared));
    projection.constants().forEach((constant, value) -> keys.put(constant.projName, value));
    String name = method.projName;
    double parallel = projection.get(ProjectionConstant.PARALLEL_1);
    switch (method) {
      case TRANSVERSE_MERCATOR, SOUTH_ORIENTATED ->
          name = squared == 0 ? name : "etmerc"; // exact far from the meridian too
      case LAMBERT_CONIC -> keys.putIfAbsent("lat_2", parallel);
      case POLAR_STEREOGRAPHIC ->
          keys.put(
              "lat_ts", keys.getOrDefault("lat_1", projection.get(ProjectionConstant.LATITUDE)));
      case CYLINDRICAL_EQUAL_AREA -> keys.put("lat_ts", parallel);
      case MERCATOR -> { // the library ignores a standard parallel here
        double phi = Math.toRadians(parallel);
        keys.put(
            "k",
            projection.get(ProjectionConstant.SCALE)
                * Math.cos(phi)
                / Math.sqrt(1 - squared * Math.pow(Math.sin(phi), 2)));
      }
      case HOTINE, HOTINE_FROM_CENTRE -> {
        if (method == Method.HOTINE_FROM_CENTRE
            && projection.get(ProjectionConstant.AZIMUTH) == 90
            && projection.get(ProjectionConstant.GRID_ANGLE) == 90) {
          name = "somerc"; // the Swiss case, at which the general formulas are singular
        } else {
          keys.put("lonc", projection.get(ProjectionConstant.LONGITUDE));
          keys.remove("lon_0");
          name += " +no_uoff";
          if (method == Method.HOTINE_FROM_CENTRE) {
            moveToCentre(name, keys, projection);
          }
        }
      }
      default -> {}
    }
    return formulas(name, keys);
  }

  /** The library misplaces the centre of a skewed grid, so the origin is moved to it here. */
  private static void moveToCentre(String name, Map<String, Double> keys, Projection projection) {
    ProjCoordinate centre =
        formulas(name, keys)
            .project(
                new ProjCoordinate(
                    projection.get(ProjectionConstant.LONGITUDE),
                    projection.get(ProjectionConstant.LATITUDE)),
                new ProjCoordinate());
    keys.put("x_0", 2 * projection.get(ProjectionConstant.EASTING) - centre.x);
    keys.put("y_0", 2 * projection.get(ProjectionConstant.NORTHING) - centre.y);
  }

  private static org.locationtech.proj4j.proj.Projection formulas(
      String name, Map<String, Double> keys) {
    // The library would take the E of an exponent for "east".
    String text =
        keys.entrySet().stream()
            .map(
                key ->
                    " +" + key.getKey() + "=" + BigDecimal.valueOf(key.getValue()).toPlainString())
            .collect(Collectors.joining("", "+proj=" + name, ""));
    return new CRSFactory().createFromParameters("", text).getProjection();
  }

  ProjCoordinate toAngles(double x, double y) {
    ProjCoordinate place = new ProjCoordinate(x * unit, y * unit);
    ProjCoordinate angles = apply(place, false);
    ProjCoordinate back = apply(angles, true);
    boolean exists =
        Math.abs(angles.y) <= Math.PI / 2 + 1e-12
            && Math.abs(angles.x) <= 2 * Math.PI + 1e-12
            && Math.hypot(back.x - place.x, back.y - place.y)
                < RETURN_RADIANS * system.datum().ellipsoid().semiMajor();
    return exists
        ? new ProjCoordinate(angles.x + Math.toRadians(system.datum().primeMeridian()), angles.y, 0)
        : nowhere();
  }

  double[] fromAngles(ProjCoordinate greenwich) {
    ProjCoordinate angles =
        new ProjCoordinate(
            Math.IEEEremainder(
                greenwich.x - Math.toRadians(system.datum().primeMeridian()), 2 * Math.PI),
            greenwich.y);
    ProjCoordinate place = apply(angles, true);
    ProjCoordinate back = apply(place, false);
    double gap =
        Math.hypot(
            Math.IEEEremainder(back.x - angles.x, 2 * Math.PI) * Math.cos(angles.y),
            back.y - angles.y);
    return gap < RETURN_RADIANS
        ? new double[] {place.x / unit, place.y / unit}
        : new double[] {Double.NaN, Double.NaN};
  }

  private ProjCoordinate apply(ProjCoordinate from, boolean forward) {
    if (formulas == null || !Double.isFinite(from.x + from.y)) {
      return from;
    }
    try {
      return forward
          ? formulas.projectRadians(from, new ProjCoordinate())
          : formulas.inverseProjectRadians(from, new ProjCoordinate());
    } catch (Proj4jException outside) {
      return nowhere();
    }
  }

  private static ProjCoordinate nowhere() {
    return new ProjCoordinate(Double.NaN, Double.NaN);
  }
}
