package dev.roughcast.support.crs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes a system in the first version of well-known text, as GDAL spells it. */
final class WktWriter {
  private WktWriter() {}

  static String write(Definition system) {
    if (system.projection().isEmpty()) {
      return geographic(system);
    }
    Datum datum = system.datum();
    Definition base =
        datum
            .code()
            .flatMap(Datums::geographic)
            .filter(any -> any.datum().equals(datum))
            .orElse(
                new Definition(
                    datum.system(), Optional.empty(), datum, Optional.empty(), Unit.DEGREE));
    Projection projection = system.projection().get();
    StringBuilder text =
        new StringBuilder(
            "PROJCS[\""
                + system.name()
                + "\","
                + geographic(base)
                + ",PROJECTION[\""
                + method(projection)
                + "\"]");
    parameters(projection)
        .forEach(
            (constant, value) ->
                text.append(
                    ",PARAMETER[\""
                        + name(constant, projection.method())
                        + "\","
                        + number(value / size(constant, base, system))
                        + "]"));
    text.append(
        projection.method() == Method.KROVAK
            ? ",PARAMETER[\"pseudo_standard_parallel_1\",78.5]"
            : "");
    text.append(",UNIT[\"" + system.unit().name() + "\"," + number(system.unit().size()) + "]");
    return text + ending(system, projection.method()) + authority(system) + "]";
  }

  private static double size(ProjectionConstant constant, Definition base, Definition system) {
    if (constant == ProjectionConstant.SCALE) {
      return 1;
    }
    return (constant.isLength() ? system : base).unit().size();
  }

  private static String geographic(Definition system) {
    Datum datum = system.datum();
    return String.format(
        "GEOGCS[\"%s\",DATUM[\"%s\",SPHEROID[\"%s\",%s,%s]%s],PRIMEM[\"%s\",%s],UNIT[\"%s\",%s]%s]",
        system.name(),
        datum.name(),
        datum.ellipsoid().name(),
        number(datum.ellipsoid().semiMajor()),
        number(datum.ellipsoid().inverseFlattening()),
        statedShift(datum),
        datum.primeMeridian() == 0 ? "Greenwich" : datum.name().replaceAll(".*\\(|\\)", ""),
        number(datum.primeMeridian()),
        system.unit().name(),
        number(Math.toRadians(system.unit().size())),
        authority(system));
  }

  /** A shift of the EPSG Dataset is left out, since a reader may have a better one. */
  private static String statedShift(Datum datum) {
    return datum
        .shift()
        .filter(shift -> Double.isNaN(shift.accuracy()))
        .map(
            shift ->
                shift.values().stream()
                    .map(WktWriter::number)
                    .collect(Collectors.joining(",", ",TOWGS84[", "]")))
        .orElse("");
  }

  private static String method(Projection projection) {
    return projection.method().wktName
        + switch (projection.method()) {
          case LAMBERT_CONIC -> projection.has(ProjectionConstant.PARALLEL_2) ? "_2SP" : "_1SP";
          case MERCATOR -> projection.has(ProjectionConstant.PARALLEL_1) ? "_2SP" : "_1SP";
          default -> "";
        };
  }

  private static Map<ProjectionConstant, Double> parameters(Projection projection) {
    Map<ProjectionConstant, Double> constants = new EnumMap<>(projection.constants());
    Method method = projection.method();
    if (method == Method.TRANSVERSE_MERCATOR) {
      constants.putIfAbsent(ProjectionConstant.LATITUDE, 0.0);
    } else if (method == Method.POLAR_STEREOGRAPHIC
        && projection.has(ProjectionConstant.PARALLEL_1)) {
      constants.put(ProjectionConstant.LATITUDE, projection.get(ProjectionConstant.PARALLEL_1));
      constants.remove(ProjectionConstant.PARALLEL_1);
    } else if (method == Method.WEB_MERCATOR
        || (method == Method.LAMBERT_CONIC && !projection.has(ProjectionConstant.PARALLEL_2))) {
      constants.remove(ProjectionConstant.PARALLEL_1);
    }
    return constants;
  }

  private static String name(ProjectionConstant constant, Method method) {
    boolean centred =
        Set.of(
                Method.ALBERS,
                Method.LAMBERT_AZIMUTHAL,
                Method.HOTINE,
                Method.HOTINE_FROM_CENTRE,
                Method.KROVAK)
            .contains(method);
    return switch (constant) {
      case LATITUDE -> centred ? "latitude_of_center" : constant.wktName;
      case LONGITUDE -> centred ? "longitude_of_center" : constant.wktName;
      default -> constant.wktName;
    };
  }

  private static String ending(Definition system, Method method) {
    return switch (method) {
      case KROVAK -> ",AXIS[\"Easting\",EAST],AXIS[\"Northing\",NORTH]";
      case SOUTH_ORIENTATED -> ",AXIS[\"Westing\",WEST],AXIS[\"Southing\",SOUTH]";
      case WEB_MERCATOR ->
          ",EXTENSION[\"PROJ4\",\"+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0"
              + " +k=1 +units=m +nadgrids=@null +wktext +no_defs\"]";
      default -> northingFirst(system) ? ",AXIS[\"Northing\",NORTH],AXIS[\"Easting\",EAST]" : "";
    };
  }

  /**
   * PROJ matches a text to its code only if the axes are in EPSG's order. Files keep x first all
   * the same.
   */
  private static boolean northingFirst(Definition system) {
    List<String> codes =
        List.of(
            Epsg.text(WktWriter.class.getResourceAsStream("northing-first.txt")).split("\\s+", -1));
    return system.code().map(String::valueOf).filter(codes::contains).isPresent();
  }

  private static String authority(Definition system) {
    return system.code().map(code -> ",AUTHORITY[\"EPSG\",\"" + code + "\"]").orElse("");
  }

  /** Fifteen digits drop the rounding that a change of unit leaves. */
  private static String number(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(15))
        .stripTrailingZeros()
        .toPlainString();
  }
}
