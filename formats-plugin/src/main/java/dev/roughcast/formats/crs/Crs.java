package dev.roughcast.formats.crs;

import dev.roughcast.api.format.Contents;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A coordinate reference system as a scenario gives it: an EPSG code, or well-known text. */
public record Crs(String text) {

  /** In well-known text only the last code is the whole system's. */
  private static final Pattern STORED_CODE =
      Pattern.compile("EPSG(?:::?|/0/)(\\d{4,9})$|\\[\"EPSG\",\\s*\"?(\\d{4,9})\"?]\\s*]$");

  /** In well-known text the horizontal system ends where one of these starts. */
  private static final Pattern OTHER_SYSTEM =
      Pattern.compile("(?i)(VERT_?CS|VERTCRS|TARGETCRS)\\s*\\[");

  private static final Pattern UNIT = Pattern.compile("(?i)UNIT\\s*\\[\\s*\"([^\"]*)\"");

  /** Returns the system of an output, if its scenario states one. */
  public static Optional<Crs> of(Contents contents) {
    return contents.crs().map(Crs::new);
  }

  /** Reads a system as files give it: a code, a URL or URN of one, or well-known text. */
  public static Optional<String> read(String stored) {
    Matcher code = STORED_CODE.matcher(stored);
    return code.find()
        ? Optional.of("EPSG:" + Objects.requireNonNullElse(code.group(1), code.group(2)))
        : Optional.of(stored).filter(text -> text.matches("(?s)[A-Za-z_]+\\s*\\[.*]"));
  }

  /** Returns the symbol of the unit of easting and northing, where that needs no database. */
  public Optional<String> lengthUnit() {
    if (code().isPresent()) {
      return code().filter(Crs::inMetres).map(any -> "m");
    }
    // The axes' unit comes after those of the ellipsoid and of the projection's parameters.
    String name =
        UNIT.matcher(OTHER_SYSTEM.split(text, 2)[0])
            .results()
            .map(unit -> unit.group(1))
            .reduce("", (earlier, later) -> later);
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "metre", "meter", "m" -> Optional.of("m");
      case "kilometre", "kilometer" -> Optional.of("km");
      case "foot" -> Optional.of("ft");
      case "us survey foot", "foot_us" -> Optional.of("US survey ft");
      default -> Optional.empty();
    };
  }

  private static boolean inMetres(int code) {
    return (code >= 32601 && code <= 32660) // UTM on WGS 84, north
        || (code >= 32701 && code <= 32760) // and south
        || (code >= 25828 && code <= 25838) // UTM on ETRS89
        || (code >= 26901 && code <= 26923) // UTM on NAD83
        || Set.of(3857, 27700, 28992).contains(code); // Web Mercator, British and Dutch grids
  }

  /** Returns the EPSG code, if the system is given as one. */
  public Optional<Integer> code() {
    return text.matches("EPSG:\\d{1,9}")
        ? Optional.of(Integer.valueOf(text.substring(5)))
        : Optional.empty();
  }
}
