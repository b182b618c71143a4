package dev.roughcast.support.crs;

import static dev.roughcast.support.crs.ProjectionConstant.AZIMUTH;
import static dev.roughcast.support.crs.ProjectionConstant.EASTING;
import static dev.roughcast.support.crs.ProjectionConstant.LATITUDE;
import static dev.roughcast.support.crs.ProjectionConstant.LONGITUDE;
import static dev.roughcast.support.crs.ProjectionConstant.NORTHING;
import static dev.roughcast.support.crs.ProjectionConstant.PARALLEL_1;
import static dev.roughcast.support.crs.ProjectionConstant.PARALLEL_2;
import static dev.roughcast.support.crs.ProjectionConstant.SCALE;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** A system as the attributes of a grid mapping, by appendix F of the CF conventions. */
final class GridMapping {
  /** Halves a quarter turn to below the precision of a double. */
  private static final int HALVINGS = 60;

  private GridMapping() {}

  static Map<String, Object> of(Definition system) {
    Map<String, Object> attributes = new TreeMap<>();
    Datum datum = system.datum();
    Datum.Ellipsoid ellipsoid = datum.ellipsoid();
    if (ellipsoid.inverseFlattening() == 0
        || system.projection().filter(any -> any.method() == Method.WEB_MERCATOR).isPresent()) {
      attributes.put("earth_radius", ellipsoid.semiMajor());
    } else {
      attributes.put("semi_major_axis", ellipsoid.semiMajor());
      attributes.put("inverse_flattening", ellipsoid.inverseFlattening());
    }
    attributes.put("longitude_of_prime_meridian", datum.primeMeridian());
    attributes.put(
        "grid_mapping_name",
        system.projection().map(any -> name(any.method())).orElse("latitude_longitude"));
    system
        .projection()
        .ifPresent(
            projection -> {
              attributes.putAll(parameters(projection, ellipsoid));
              attributes.put("false_easting", projection.get(EASTING) / system.unit().size());
              attributes.put("false_northing", projection.get(NORTHING) / system.unit().size());
            });
    return attributes;
  }

  /** A method that CF does not list keeps its own name, and so is not taken for another. */
  private static String name(Method method) {
    return switch (method) {
      case ALBERS -> "albers_conical_equal_area";
      case WEB_MERCATOR -> "mercator";
      case HOTINE_FROM_CENTRE -> "oblique_mercator";
      case CYLINDRICAL_EQUAL_AREA -> "lambert_cylindrical_equal_area";
      default -> method.wktName.toLowerCase(Locale.ROOT);
    };
  }

  private static Map<String, Object> parameters(Projection projection, Datum.Ellipsoid ellipsoid) {
    String latitude = "latitude_of_projection_origin";
    String longitude = "longitude_of_projection_origin";
    String meridian = "longitude_of_central_meridian";
    String parallel = "standard_parallel";
    String scale = "scale_factor_at_projection_origin";
    ProjectionConstant sizing = projection.has(PARALLEL_1) ? PARALLEL_1 : SCALE;
    String size = projection.has(PARALLEL_1) ? parallel : scale;
    Map<String, ProjectionConstant> names =
        switch (projection.method()) {
          case TRANSVERSE_MERCATOR, SOUTH_ORIENTATED ->
              Map.of(
                  latitude,
                  LATITUDE,
                  meridian,
                  LONGITUDE,
                  "scale_factor_at_central_meridian",
                  SCALE);
          case LAMBERT_CONIC, ALBERS -> Map.of(latitude, LATITUDE, meridian, LONGITUDE);
          case MERCATOR, WEB_MERCATOR -> Map.of(longitude, LONGITUDE, size, sizing);
          case POLAR_STEREOGRAPHIC ->
              Map.of(
                  latitude,
                  LATITUDE,
                  "straight_vertical_longitude_from_pole",
                  LONGITUDE,
                  size,
                  sizing);
          case HOTINE, HOTINE_FROM_CENTRE ->
              Map.of(
                  latitude,
                  LATITUDE,
                  longitude,
                  LONGITUDE,
                  scale,
                  SCALE,
                  "azimuth_of_central_line",
                  AZIMUTH);
          case OBLIQUE_STEREOGRAPHIC, KROVAK ->
              Map.of(latitude, LATITUDE, longitude, LONGITUDE, scale, SCALE);
          case CYLINDRICAL_EQUAL_AREA -> Map.of(meridian, LONGITUDE, parallel, PARALLEL_1);
          case SINUSOIDAL -> Map.of(longitude, LONGITUDE);
          case LAMBERT_AZIMUTHAL, CASSINI, NEW_ZEALAND ->
              Map.of(latitude, LATITUDE, longitude, LONGITUDE);
        };
    Map<String, Object> values = new HashMap<>();
    names.forEach((name, constant) -> values.put(name, projection.get(constant)));
    if (projection.method() == Method.LAMBERT_CONIC || projection.method() == Method.ALBERS) {
      values.put(parallel, parallels(projection, ellipsoid));
    }
    return values;
  }

  /**
   * CF gives a cone no scale factor, so one that has it is stated by its two parallels of true
   * scale.
   */
  private static List<Double> parallels(Projection cone, Datum.Ellipsoid ellipsoid) {
    if (cone.has(PARALLEL_2)) {
      return List.of(cone.get(PARALLEL_1), cone.get(PARALLEL_2));
    }
    return cone.get(SCALE) < 1
        ? List.of(trueScale(cone, ellipsoid, -1), trueScale(cone, ellipsoid, 1))
        : List.of(cone.get(PARALLEL_1));
  }

  private static double trueScale(Projection cone, Datum.Ellipsoid ellipsoid, int side) {
    double origin = Math.toRadians(cone.get(PARALLEL_1));
    double e = Math.sqrt(ellipsoid.eccentricitySquared());
    // The scale is proportional to t^n / m, in the notation of Snyder's Map Projections (1987).
    DoubleUnaryOperator scale =
        phi -> {
          double s = e * Math.sin(phi);
          double t = Math.tan(Math.PI / 4 - phi / 2) * Math.pow((1 + s) / (1 - s), e / 2);
          return Math.pow(t, Math.sin(origin)) * Math.sqrt(1 - s * s) / Math.cos(phi);
        };
    double inside = origin;
    double outside = side * Math.PI / 2;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (inside + outside) / 2;
      if (cone.get(SCALE) * scale.applyAsDouble(middle) < scale.applyAsDouble(origin)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return Math.toDegrees(inside);
  }
}
