package dev.roughcast.formats.geotiff;

import java.util.Optional;

/** Writes the method and the parameters of a projection that GeoKeys give, as well-known text. */
record KeyedProjection(GeoKeys keys) {
  private static final int PROJECTION = 3074;
  private static final int METHOD = 3075;
  private static final int FIRST_PARALLEL = 3078;
  private static final int SECOND_PARALLEL = 3079;

  // Writers differ in whether they call the origin natural, false or the centre.
  private static final int[] LONGITUDE = {3095, 3080, 3084, 3088};
  private static final int[] LATITUDE = {3081, 3085, 3089};
  private static final int[] EASTING = {3082, 3086, 3090};
  private static final int[] NORTHING = {3083, 3087, 3091};
  private static final int[] SCALE = {3092, 3093};

  // EPSG's code of a UTM projection is one of these plus the zone.
  private static final int UTM_NORTH = 16000;
  private static final int UTM_SOUTH = 16100;
  private static final int UTM_ZONES = 60;

  /** Returns the text, if the method is known, for a unit of length of this many metres. */
  Optional<String> text(double metres) {
    int code = keys.code(PROJECTION);
    if (code == 0) {
      return method()
          .map(
              method ->
                  method
                      + parameter("false_easting", EASTING)
                      + parameter("false_northing", NORTHING));
    }
    boolean south = code > UTM_SOUTH;
    int zone = code - (south ? UTM_SOUTH : UTM_NORTH);
    return zone < 1 || zone > UTM_ZONES ? Optional.empty() : Optional.of(utm(zone, south, metres));
  }

  private static String utm(int zone, boolean south, double metres) {
    return named("Transverse_Mercator")
        + stated("latitude_of_origin", 0)
        + stated("central_meridian", 6 * zone - 183)
        + stated("scale_factor", 0.9996)
        + stated("false_easting", 500_000 / metres)
        + stated("false_northing", south ? 1e7 / metres : 0);
  }

  private Optional<String> method() {
    String meridian = parameter("central_meridian", LONGITUDE);
    String origin = parameter("latitude_of_origin", LATITUDE) + meridian;
    String centre =
        parameter("latitude_of_center", LATITUDE) + parameter("longitude_of_center", LONGITUDE);
    String scale = stated("scale_factor", keys.number(SCALE).orElse(1));
    String parallel = parameter("standard_parallel_1", FIRST_PARALLEL);
    String parallels = parallel + parameter("standard_parallel_2", SECOND_PARALLEL);
    return Optional.ofNullable(
        switch (keys.code(METHOD)) {
          case 1 -> named("Transverse_Mercator") + origin + scale;
          case 7 ->
              keys.number(FIRST_PARALLEL).isPresent()
                  ? named("Mercator_2SP") + parallel + meridian
                  : named("Mercator_1SP") + origin + scale;
          case 8 -> named("Lambert_Conformal_Conic_2SP") + origin + parallels;
          case 9 -> named("Lambert_Conformal_Conic_1SP") + origin + scale;
          case 10 -> named("Lambert_Azimuthal_Equal_Area") + centre;
          case 11 -> named("Albers_Conic_Equal_Area") + centre + parallels;
          case 12 -> named("Azimuthal_Equidistant") + centre;
          case 14 -> named("Stereographic") + origin + scale;
          case 15 -> named("Polar_Stereographic") + origin + scale;
          case 16 -> named("Oblique_Stereographic") + origin + scale;
          case 17 -> named("Equirectangular") + origin + parallel;
          case 18 -> named("Cassini_Soldner") + origin;
          case 24 -> named("Sinusoidal") + parameter("longitude_of_center", LONGITUDE);
          default -> null;
        });
  }

  private static String named(String method) {
    return "PROJECTION[\"" + method + "\"]";
  }

  private String parameter(String name, int... candidates) {
    return stated(name, keys.number(candidates).orElse(0));
  }

  private static String stated(String name, double value) {
    return ",PARAMETER[\"" + name + "\"," + value + "]";
  }
}
