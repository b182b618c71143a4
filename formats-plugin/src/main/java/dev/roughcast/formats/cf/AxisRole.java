package dev.roughcast.formats.cf;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a dimension, or a variable of coordinates, runs along (CF chapter 4). */
enum AxisRole {
  X(
      "x",
      "longitude|grid_longitude|projection_x_.*",
      "[nr]?x|x[chituqx]|x(dim|axis|coords?|pos|grid|loc)|utm[xe]|[gnrx]?(lon|long|longitude)s?|east|eastings?|n?(col|column)s?"),
  Y(
      "y",
      "latitude|grid_latitude|projection_y_.*",
      "[nr]?y|y[chjtvqy]|y(dim|axis|coords?|pos|grid|loc)|utm[yn]|[gnrx]?(lat|latitude)s?|north|northings?|n?rows?"),
  Z(
      "z",
      "depth|height|altitude|air_pressure|model_level_number|(atmosphere|ocean)_.*_coordinate",
      "n?z|zc|[npz]?(lev|level)s?|layers?|depth[tuvw]?|height|alt|altitude|elevation|pressure|isobaric|bottom"),
  /** Time, or a count of members, bands or the like: never an axis of a map. */
  SERIES(
      "t",
      "time|forecast_.*|realization",
      "n?t|[nx]?times?|(date|lead|ref|valid)time|(date|year|month|week|day|hour|season|(time)?step|record|frame|epoch|period)s?|dayofyear|doy"
          + "|(sample|member|band|run|quantile|scenario|model|channel|variable|simulation|reali[sz]ation)s?|ens|ensemble|number|sim|wavelength"),
  UNKNOWN("", "", "");

  private static final Pattern EAST_UNITS = Pattern.compile("(?i)degrees?[_ ]?e(ast)?");
  private static final Pattern NORTH_UNITS = Pattern.compile("(?i)degrees?[_ ]?n(orth)?");
  private static final Pattern TIME_UNITS =
      Pattern.compile("(?i).* since .*|(second|minute|hour|day|month|year)s?");
  private static final Pattern PRESSURE_UNITS = Pattern.compile("(?i)[hk]?pa|[dm]?bar|millibars?");
  private static final Pattern LONGITUDE_NAME =
      Pattern.compile("(?i)(nav_|[grx])?(lon|long|longitude)s?(_\\w+|2d)?");
  private static final Pattern LATITUDE_NAME =
      Pattern.compile("(?i)(nav_|[grx])?(lat|latitude)s?(_\\w+|2d)?");
  private static final List<AxisRole> KNOWN = List.of(X, Y, Z, SERIES);

  private final String letter;
  private final String standardNames;
  private final String words;

  AxisRole(String letter, String standardNames, String words) {
    this.letter = letter;
    this.standardNames = standardNames;
    this.words = words;
  }

  boolean horizontal() {
    return this == X || this == Y;
  }

  /** Goes by a variable's attributes, and failing those by its names. */
  static AxisRole of(CfVariable coordinates) {
    String axis = coordinates.text("axis");
    String standardName = coordinates.text("standard_name");
    return Stream.of(
            ofUnits(coordinates.text("units")),
            only(role -> role.letter.equalsIgnoreCase(axis)),
            only(role -> standardName.matches(role.standardNames)),
            ofName(coordinates.name()),
            coordinates.attributes().has("positive")
                    || PRESSURE_UNITS.matcher(coordinates.text("units")).matches()
                ? Z
                : UNKNOWN,
            ofName(standardName + " " + coordinates.text("long_name")))
        .filter(role -> role != UNKNOWN)
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** Goes by the words in a name, such as "x" in x_utm. */
  static AxisRole ofName(String name) {
    List<String> parts =
        List.of(
            name.replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT)
                .split("[^a-z]+", -1));
    return only(role -> parts.stream().anyMatch(part -> part.matches(role.words)));
  }

  private static AxisRole ofUnits(String units) {
    if (EAST_UNITS.matcher(units).matches()) {
      return X;
    }
    if (NORTH_UNITS.matcher(units).matches()) {
      return Y;
    }
    return TIME_UNITS.matcher(units).matches() ? SERIES : UNKNOWN;
  }

  private static AxisRole only(Predicate<AxisRole> test) {
    List<AxisRole> found = KNOWN.stream().filter(test).toList();
    return found.size() == 1 ? found.get(0) : UNKNOWN;
  }

  /** Returns whether the attributes, and not just the name, say true longitude or latitude. */
  static boolean statesDegrees(CfVariable variable) {
    String standardName = variable.text("standard_name");
    return !standardName.startsWith("grid_")
        && (ofUnits(variable.text("units")).horizontal()
            || standardName.matches("longitude|latitude"));
  }

  static boolean isLongitudeOrLatitude(CfVariable variable) {
    return statesDegrees(variable)
        || LONGITUDE_NAME.matcher(variable.name()).matches()
        || LATITUDE_NAME.matcher(variable.name()).matches();
  }
}
