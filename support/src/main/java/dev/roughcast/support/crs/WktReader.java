package dev.roughcast.support.crs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Reads a system from well-known text: the first version as OGC, GDAL and ESRI write it, or the
 * second. Text with anything in it that is not understood, and could move a place, gives nothing.
 */
final class WktReader {
  private static final String UNIT = "(LENGTH|ANGLE|SCALE)?UNIT";

  /** Constants that say nothing new when they have these values. */
  private static final Map<String, Double> IMPLIED =
      Map.of(
          "auxiliaryspheretype",
          0.0,
          "pseudostandardparallel1",
          78.5,
          "latitudeofpseudostandardparallel",
          78.5,
          "xscale",
          -1.0,
          "yscale",
          1.0);

  private WktReader() {}

  static boolean geographic(Wkt system) {
    return system.keyword().matches("GEOGCS|GEOG(RAPHIC)?CRS")
        || system
            .first("CS")
            .filter(axes -> axes.name().equalsIgnoreCase("ellipsoidal"))
            .isPresent();
  }

  /** Returns the unit of a horizontal system's axes, if it states one. */
  static Optional<Unit> unit(Wkt system) {
    return system
        .first(UNIT)
        .or(() -> system.first("AXIS").flatMap(axis -> axis.first(UNIT)))
        .filter(unit -> unit.number(1) > 0)
        .map(unit -> geographic(system) ? angle(unit) : Unit.length(unit.name(), unit.number(1)));
  }

  private static Unit angle(Wkt unit) {
    return Unit.angle(unit.name(), Math.toDegrees(unit.number(1)));
  }

  static Optional<Definition> read(Wkt whole) {
    Wkt system = whole.horizontal();
    if (geographic(system)) {
      // A rotated pole is a geographic system that derives from another, and has no datum itself.
      return datum(system, whole)
          .map(
              datum ->
                  new Definition(
                      system.name(),
                      system.code(),
                      datum,
                      Optional.empty(),
                      unit(system).orElse(Unit.DEGREE)));
    }
    Optional<Wkt> base = system.first("GEOGCS|BASEGEO[GD]CRS");
    Optional<Datum> datum = base.flatMap(any -> datum(any, whole));
    Optional<Unit> unit = unit(system);
    if (datum.isEmpty() || unit.isEmpty()) {
      return Optional.empty();
    }
    return projection(system, unit(base.orElseThrow()).orElse(Unit.DEGREE), unit.get())
        .map(
            projection ->
                new Definition(
                    system.name(),
                    system.code(),
                    datum.get(),
                    Optional.of(projection),
                    unit.get()));
  }

  private static Optional<Datum> datum(Wkt base, Wkt whole) {
    Optional<Wkt> stated = base.first("(GEODETIC)?DATUM|ENSEMBLE|TRF");
    Optional<Datum.Ellipsoid> shape =
        stated
            .flatMap(any -> any.first("SPHEROID|ELLIPSOID"))
            .map(WktReader::ellipsoid)
            .filter(
                any ->
                    any.semiMajor() > 0
                        && (any.inverseFlattening() == 0 || any.inverseFlattening() > 1));
    if (shape.isEmpty()) {
      return Optional.empty();
    }
    String name = stated.orElseThrow().name();
    // GDAL spells some names as ESRI does, less the D_ before them.
    Optional<Datum> known =
        base.code()
            .flatMap(Datums::geographic)
            .map(Definition::datum)
            .or(() -> Datums.named(name))
            .or(() -> Datums.named("D_" + name))
            .filter(any -> any.ellipsoid().matches(shape.get()));
    return Optional.of(
        new Datum(
            known.flatMap(Datum::code),
            known.map(Datum::system).orElse(name),
            name,
            shape.get(),
            primeMeridian(base, known),
            shift(stated.get(), whole, known.flatMap(Datum::shift))));
  }

  private static Datum.Ellipsoid ellipsoid(Wkt stated) {
    return new Datum.Ellipsoid(
        stated.name(),
        stated.number(1) * stated.first(UNIT).map(unit -> unit.number(1)).orElse(1.0),
        stated.number(2));
  }

  /**
   * In the first version some writers give Paris in degrees and others in grads, with no sign of
   * which.
   */
  private static double primeMeridian(Wkt base, Optional<Datum> known) {
    Optional<Wkt> stated = base.first("PRIMEM(ERIDIAN)?");
    double longitude =
        stated
            .map(
                any ->
                    any.number(1)
                        * any.first(UNIT).map(WktReader::angle).orElse(Unit.DEGREE).size())
            .orElse(0.0);
    return known
        .map(Datum::primeMeridian)
        .filter(own -> own != 0 && longitude != 0)
        .orElse(longitude);
  }

  /** A shift that the text states is its author's choice among several, so it comes first. */
  private static Optional<Datum.Shift> shift(Wkt datum, Wkt whole, Optional<Datum.Shift> usual) {
    return datum
        .first("TOWGS84")
        .map(
            stated ->
                IntStream.range(0, stated.values().size()).mapToDouble(stated::number).toArray())
        .or(() -> boundShift(whole))
        .map(
            values ->
                Arrays.stream(Arrays.copyOf(values, Datum.Shift.VALUES))
                    .map(value -> value + 0.0)
                    .boxed()
                    .toList())
        .filter(
            values ->
                values.stream().allMatch(Double::isFinite)
                    && !usual.map(Datum.Shift::values).equals(Optional.of(values)))
        .map(values -> new Datum.Shift(values, Double.NaN, ""))
        .or(() -> usual);
  }

  /** The second version gives the scale as a factor, and its rotations in either sense. */
  private static Optional<double[]> boundShift(Wkt whole) {
    Optional<Wkt> bound = whole.first("ABRIDGEDTRANSFORMATION");
    String method =
        Wkt.letters(bound.flatMap(any -> any.first("METHOD")).map(Wkt::name).orElse(""));
    boolean toWgs84 =
        whole
            .first("TARGETCRS")
            .flatMap(target -> target.first("GEO.*"))
            .filter(target -> target.name().equals("WGS 84"))
            .isPresent();
    if (!toWgs84 || !method.matches("(geocentrictranslations|positionvector|coordinateframe).*")) {
      return Optional.empty();
    }
    double[] values =
        bound.orElseThrow().all("PARAMETER").stream().mapToDouble(any -> any.number(1)).toArray();
    if (values.length == Datum.Shift.VALUES) {
      IntStream.range(3, 6)
          .forEach(i -> values[i] *= method.startsWith("coordinateframe") ? -1 : 1);
      values[6] = (values[6] - 1) * 1e6;
    }
    return Optional.of(values);
  }

  private static Optional<Projection> projection(Wkt system, Unit angle, Unit length) {
    Wkt conversion = system.first("CONVERSION").orElse(system);
    Map<ProjectionConstant, Double> constants = new HashMap<>();
    for (Wkt parameter : conversion.all("PARAMETER")) {
      Optional<ProjectionConstant> constant = ProjectionConstant.named(parameter.name());
      double value = parameter.number(1);
      if (constant.isPresent() && Double.isFinite(value)) {
        constants.put(constant.get(), value * size(constant.get(), parameter, angle, length));
      } else if (!Double.valueOf(value).equals(IMPLIED.get(Wkt.letters(parameter.name())))) {
        return Optional.empty();
      }
    }
    return method(system, conversion)
        .filter(method -> hasUsualAxes(system, conversion, method))
        .map(method -> Projection.of(method, constants));
  }

  private static double size(ProjectionConstant constant, Wkt parameter, Unit angle, Unit length) {
    Optional<Wkt> own = parameter.first(UNIT);
    if (constant.isLength() || constant == ProjectionConstant.SCALE) {
      return own.map(unit -> unit.number(1)).orElse(constant.isLength() ? length.size() : 1);
    }
    return own.map(WktReader::angle).orElse(angle).size();
  }

  /** GDAL calls the web's projection Mercator, and tells it from the true one by a PROJ string. */
  private static Optional<Method> method(Wkt system, Wkt conversion) {
    Optional<Method> named =
        conversion.first("PROJECTION|METHOD").flatMap(method -> Method.named(method.name()));
    if (system.first("EXTENSION").isEmpty()) {
      return named;
    }
    boolean web =
        system
            .first("EXTENSION")
            .orElseThrow()
            .value(1)
            .matches(".*\\+a=6378137 \\+b=6378137.*@null.*");
    return named
        .filter(method -> web && method == Method.MERCATOR)
        .map(method -> Method.WEB_MERCATOR);
  }

  private static boolean hasUsualAxes(Wkt system, Wkt conversion, Method method) {
    List<String> directions =
        system.all("AXIS").stream().map(axis -> Wkt.letters(axis.value(1))).toList();
    boolean reversed =
        directions.contains("west")
            || (directions.contains("south") && directions.contains("east"));
    boolean mirrored =
        conversion.all("PARAMETER").stream()
            .anyMatch(any -> Wkt.letters(any.name()).equals("xscale"));
    return switch (method) {
      case SOUTH_ORIENTATED -> true;
      case KROVAK -> mirrored || directions.contains("east");
      default -> !reversed && !mirrored;
    };
  }
}
