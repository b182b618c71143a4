package dev.roughcast.support.crs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks codes up: the projected systems in the tables of proj4j-epsg, and the geographic ones in
 * {@link Datums}.
 */
final class Epsg {
  /** For each system a line "# name", and then one of "&lt;code&gt;" and its PROJ string. */
  private static final String SYSTEMS = table("proj4/nad/epsg");

  /** Rows of a code, a name, a unit and the code of the geographic system that is projected. */
  private static final String BASES = table("proj4/pcs.csv");

  private static final Pattern KEY = Pattern.compile("\\+(\\w+)=?(\\S*)");
  private static final Map<String, Unit> UNITS =
      Map.of(
          "m",
          Unit.METRE,
          "ft",
          Unit.FOOT,
          "us-ft",
          Unit.SURVEY_FOOT,
          "link",
          new Unit("link", 0.201168));

  /**
   * Systems whose PROJ strings in that table put places elsewhere than PROJ 9.8 does, as a
   * comparison of every code showed. They count as unknown.
   */
  private static final Set<Integer> MISDESCRIBED =
      Set.of(2065, 3167, 3973, 3974, 3975, 5513, 6996, 6997, 22700, 26591, 26592);

  private Epsg() {}

  private static String table(String name) {
    return text(Epsg.class.getClassLoader().getResourceAsStream(name));
  }

  static String text(@Nullable InputStream resource) {
    try (InputStream in = Objects.requireNonNull(resource, "the EPSG tables are not installed")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns what a code stands for, or the horizontal part of it. */
  static Optional<Definition> find(int code) {
    int line = SYSTEMS.indexOf("\n<" + code + ">");
    if (Datums.geographic(code).isPresent() || line < 0 || MISDESCRIBED.contains(code)) {
      return Datums.geographic(code);
    }
    String name = SYSTEMS.substring(SYSTEMS.lastIndexOf("# ", line) + 2, line).strip();
    if (name.contains(" + ")) {
      return named(name.substring(0, name.indexOf(" + ")));
    }
    Map<String, String> keys = new HashMap<>();
    KEY.matcher(SYSTEMS.substring(line, SYSTEMS.indexOf("<>", line)))
        .results()
        .forEach(key -> keys.put(key.group(1), key.group(2)));
    return projection(keys)
        .flatMap(
            projection ->
                datum(code, name)
                    .map(
                        datum ->
                            new Definition(
                                name,
                                Optional.of(code),
                                datum,
                                Optional.of(projection),
                                unit(keys))));
  }

  private static Optional<Definition> named(String name) {
    Matcher entry = Pattern.compile(Pattern.quote("# " + name) + "\\R<(\\d+)>").matcher(SYSTEMS);
    return entry.find() ? find(Integer.parseInt(entry.group(1))) : Optional.empty();
  }

  /**
   * Most names begin with that of the geographic system; an older table has the base of the rest.
   */
  private static Optional<Datum> datum(int code, String name) {

    int row = BASES.indexOf("\n" + code + ",");
    Matcher base = Pattern.compile("\\d+,(?:\"[^\"]*\"|[^,]*),\\d+,(\\d+)").matcher(BASES);
    if (row >= 0 && base.find(row)) {
      return Datums.geographic(Integer.parseInt(base.group(1))).map(Definition::datum);
    }
    return Datums.named(name.replaceFirst(" / .*", ""));
  }

  private static Unit unit(Map<String, String> keys) {
    String metres = keys.get("to_meter");
    return metres == null
        ? UNITS.getOrDefault(keys.get("units"), Unit.METRE)
        : Unit.length("units of " + metres + " m", Double.parseDouble(metres));
  }

  private static Optional<Projection> projection(Map<String, String> keys) {
    if (keys.containsKey("zone")) {
      return Optional.of(utm(Integer.parseInt(keys.get("zone")), keys.containsKey("south")));
    }
    Map<String, String> synonyms = Map.of("k_0", "k", "lonc", "lon_0", "lat_ts", "lat_1");
    Map<ProjectionConstant, Double> constants = new HashMap<>();
    keys.forEach(
        (key, value) ->
            Stream.of(ProjectionConstant.values())
                .filter(constant -> constant.projName.equals(synonyms.getOrDefault(key, key)))
                .forEach(constant -> constants.put(constant, Double.valueOf(value))));
    if ("somerc".equals(keys.get("proj"))) {
      constants.put(ProjectionConstant.AZIMUTH, 90.0);
    }
    return method(keys).map(method -> Projection.of(method, constants));
  }

  private static Projection utm(int zone, boolean south) {
    return Projection.of(
        Method.TRANSVERSE_MERCATOR,
        Map.of(
            ProjectionConstant.LONGITUDE,
            6.0 * zone - 183,
            ProjectionConstant.SCALE,
            0.9996,
            ProjectionConstant.EASTING,
            5e5,
            ProjectionConstant.NORTHING,
            south ? 1e7 : 0));
  }

  private static Optional<Method> method(Map<String, String> keys) {
    if (keys.containsKey("axis")) {
      return Optional.of(Method.SOUTH_ORIENTATED);
    }
    if (keys.containsKey("nadgrids")) {
      return Optional.of(Method.WEB_MERCATOR);
    }
    if (keys.containsKey("no_uoff")) {
      return Optional.of(Method.HOTINE);
    }
    String name = keys.getOrDefault("proj", "").replace("somerc", "omerc");
    return Stream.of(Method.values()).filter(method -> method.projName.equals(name)).findFirst();
  }
}
