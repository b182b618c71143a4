package dev.roughcast.engine.crs;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.model.Window;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What can be told of a coordinate reference system with no database of codes.
 *
 * @param text {@code EPSG:} and a code, or well-known text
 */
public record CoordinateSystem(String text) {
  /** Some geographic systems whose codes are not in EPSG's first block. */
  private static final Set<Integer> LATER_GEOGRAPHIC =
      Set.of(6318, 6668, 6706, 6783, 7844, 8252, 9057);

  /** In well-known text only the last code is the whole system's. */
  private static final Pattern CODE =
      Pattern.compile("^EPSG:(\\d{1,9})$|\\[\"EPSG\",\\s*\"?(\\d{1,9})\"?]\\s*]$");

  private static final Pattern NAME = Pattern.compile("^\\w+\\s*\\[\\s*\"([^\"]+)\"");
  private static final Pattern UTM = Pattern.compile("(.+)utmzone(\\d{1,2})([ns])");
  private static final Pattern CONSTANT =
      Pattern.compile(
          "(?i)(?:PARAMETER|SPHEROID|ELLIPSOID)\\s*\\[\\s*\"[^\"]*\"\\s*,\\s*(-?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?)");

  /**
   * A .prj file from ArcGIS has no code. These are the commonest systems by the letters and digits
   * of their names, as ESRI and EPSG spell them.
   */
  private static final Map<String, Integer> NAMED =
      Map.of(
          "gcswgs1984",
          4326,
          "wgs84",
          4326,
          "gcsetrs1989",
          4258,
          "etrs89",
          4258,
          "gcsnorthamerican1983",
          4269,
          "nad83",
          4269,
          "wgs1984webmercatorauxiliarysphere",
          3857,
          "britishnationalgrid",
          27700,
          "rdnew",
          28992);

  /** By datum, the code that a UTM zone's number is added to. */
  private static final Map<String, Integer> UTM_ZONES =
      Map.of(
          "wgs1984n",
          32600,
          "wgs84n",
          32600,
          "wgs1984s",
          32700,
          "wgs84s",
          32700,
          "etrs1989n",
          25800,
          "etrs89n",
          25800,
          "nad1983n",
          26900,
          "nad83n",
          26900);

  /** How two systems compare. */
  enum Match {
    SAME,
    DIFFERENT,
    UNKNOWN
  }

  /** Returns whether a domain's coordinates are longitude and latitude in this system. */
  public boolean geographic(Domain domain) {
    if (!text.startsWith("EPSG:")) {
      String upper = text.toUpperCase(Locale.ROOT);
      return !upper.matches("(?s).*PROJ(CS|CRS|ECTEDCRS)\\s*\\[.*")
          && upper.matches("(?s).*(GEOG\\w*\\s*\\[|CS\\s*\\[\\s*ELLIPSOIDAL).*");
    }
    // That block has some projected systems too, whose coordinates give them away.
    return code().filter(code -> code / 1000 == 4 || LATER_GEOGRAPHIC.contains(code)).isPresent()
        && couldBeDegrees(domain);
  }

  static boolean couldBeDegrees(Domain domain) {
    double[] first = new double[3];
    if (domain instanceof Window window) {
      Arrays.setAll(first, window::min);
    } else {
      domain.locate(0, first);
    }
    return Math.abs(first[0]) <= 360 && Math.abs(first[1]) <= 90;
  }

  /** Compares by codes, and failing that by what the texts say of the projection and the datum. */
  Match match(CoordinateSystem other) {
    if (code().isPresent() && other.code().isPresent()) {
      return code().equals(other.code()) ? Match.SAME : Match.DIFFERENT;
    }
    if (letters(text).equals(letters(other.text)) && constants().equals(other.constants())) {
      return Match.SAME;
    }
    if (constants().isEmpty() || other.constants().isEmpty()) {
      return Match.UNKNOWN;
    }
    if (!constants().equals(other.constants())) {
      return Match.DIFFERENT;
    }
    return letters(name()).equals(letters(other.name())) ? Match.SAME : Match.UNKNOWN;
  }

  /** Returns the code, or the name that well-known text starts with. */
  String name() {
    Matcher name = NAME.matcher(text);
    return name.find() ? name.group(1) : text;
  }

  private Optional<Integer> code() {
    Matcher code = CODE.matcher(text);
    if (code.find()) {
      return Optional.of(Integer.valueOf(Objects.requireNonNullElse(code.group(1), code.group(2))));
    }
    String name = letters(name());
    Matcher utm = UTM.matcher(name);
    return utm.matches()
        ? Optional.ofNullable(UTM_ZONES.get(utm.group(1) + utm.group(3)))
            .map(base -> base + Integer.parseInt(utm.group(2)))
        : Optional.ofNullable(NAMED.get(name));
  }

  /** Writers differ in the order of these numbers, in their last digits, and in stating zeros. */
  private Set<Float> constants() {
    return CONSTANT
        .matcher(text)
        .results()
        .map(found -> Float.valueOf(found.group(1)))
        .filter(value -> value != 0)
        .collect(Collectors.toSet());
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
