package dev.roughcast.formats.geotiff;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Writes a system that GeoKeys give part by part as well-known text, version 1. It gives nothing
 * unless it knows every part, since a system that is nearly right would misplace the raster.
 */
record KeyedSystem(GeoKeys keys) {
  private static final int DATUM = 2050;
  private static final int PRIME_MERIDIAN = 2051;
  private static final int ELLIPSOID_UNIT = 2052;
  private static final int ANGULAR_UNIT = 2054;
  private static final int SEMI_MAJOR_AXIS = 2057;
  private static final int SEMI_MINOR_AXIS = 2058;
  private static final int INVERSE_FLATTENING = 2059;
  private static final int PRIME_MERIDIAN_LONGITUDE = 2061;
  private static final int TO_WGS84 = 2062;
  private static final int LINEAR_UNIT = 3076;
  private static final int LINEAR_UNIT_SIZE = 3077;

  // EPSG's codes.
  private static final int GREENWICH = 8901;
  private static final int METRE = 9001;
  private static final int FOOT = 9002;
  private static final int SURVEY_FOOT = 9003;
  private static final int KILOMETRE = 9036;
  private static final int DEGREE = 9102;

  private static final String GRS80 = "SPHEROID[\"GRS 1980\",6378137,298.257222101]";
  private static final String ANGLES =
      "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]";

  /** A geographic system with a code, on which projections of one's own are often made. */
  private record Base(int code, String name, int datumCode, String datum, String ellipsoid) {
    String text() {
      return "GEOGCS[\""
          + name
          + "\",DATUM[\""
          + datum
          + "\","
          + ellipsoid
          + authority(datumCode)
          + "],"
          + ANGLES
          + authority(code)
          + "]";
    }

    private static String authority(int code) {
      return ",AUTHORITY[\"EPSG\",\"" + code + "\"]";
    }
  }

  private static final List<Base> BASES =
      List.of(
          new Base(4326, "WGS 84", 6326, "WGS_1984", "SPHEROID[\"WGS 84\",6378137,298.257223563]"),
          new Base(4258, "ETRS89", 6258, "European_Terrestrial_Reference_System_1989", GRS80),
          new Base(4269, "NAD83", 6269, "North_American_Datum_1983", GRS80),
          new Base(4283, "GDA94", 6283, "Geocentric_Datum_of_Australia_1994", GRS80));

  private record Unit(String name, double metres) {}

  private static final Map<Integer, Unit> UNITS =
      Map.of(
          METRE, new Unit("metre", 1),
          FOOT, new Unit("foot", 0.3048),
          SURVEY_FOOT, new Unit("US survey foot", 1200.0 / 3937),
          KILOMETRE, new Unit("kilometre", 1000));

  Optional<String> projected() {
    Optional<String> base = geographic();
    Optional<Unit> unit = unit();
    if (base.isEmpty() || unit.isEmpty()) {
      return Optional.empty();
    }
    double metres = unit.get().metres();
    return new KeyedProjection(keys)
        .text(metres)
        .map(
            projection ->
                "PROJCS[\"unknown\","
                    + base.get()
                    + ","
                    + projection
                    + ",UNIT[\""
                    + unit.get().name()
                    + "\","
                    + metres
                    + "]]");
  }

  Optional<String> geographic() {
    if (!absentOr(ANGULAR_UNIT, DEGREE)
        || !absentOr(PRIME_MERIDIAN, GREENWICH)
        || !absentOr(ELLIPSOID_UNIT, METRE)
        || keys.number(PRIME_MERIDIAN_LONGITUDE).orElse(0) != 0) {
      return Optional.empty();
    }
    int code = keys.code(TiffTags.GEOGRAPHIC_KEY);
    int datum = keys.code(DATUM);
    if (code == 0 && datum == 0) {
      return ellipsoid()
          .map(
              ellipsoid ->
                  "GEOGCS[\"unknown\",DATUM[\"unknown\","
                      + ellipsoid
                      + shift()
                      + "],"
                      + ANGLES
                      + "]");
    }
    return BASES.stream()
        .filter(base -> code == 0 ? base.datumCode() == datum : base.code() == code)
        .findFirst()
        .map(Base::text);
  }

  private boolean absentOr(int key, int code) {
    return keys.number(key).isEmpty() || keys.code(key) == code;
  }

  private Optional<String> ellipsoid() {
    double major = keys.number(SEMI_MAJOR_AXIS).orElse(Double.NaN);
    double minor = keys.number(SEMI_MINOR_AXIS).orElse(Double.NaN);
    double inverseFlattening =
        keys.number(INVERSE_FLATTENING).orElse(major == minor ? 0 : major / (major - minor));
    return major > 0 && inverseFlattening >= 0
        ? Optional.of("SPHEROID[\"unknown\"," + major + "," + inverseFlattening + "]")
        : Optional.empty();
  }

  private String shift() {
    double[] shift = keys.numbers(TO_WGS84);
    return shift.length == 0
        ? ""
        : Arrays.stream(Arrays.copyOf(shift, 7))
            .mapToObj(Double::toString)
            .collect(Collectors.joining(",", ",TOWGS84[", "]"));
  }

  private Optional<Unit> unit() {
    return Optional.ofNullable(UNITS.get(keys.code(LINEAR_UNIT)))
        .or(
            () ->
                Arrays.stream(keys.numbers(LINEAR_UNIT_SIZE))
                    .mapToObj(metres -> new Unit("unknown", metres))
                    .findFirst());
  }
}
