package dev.roughcast.formats.vector;

import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.text.UserText;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the name or the text by which a vector file states its reference system. */
public final class StatedCrs {
  /** A code, or a URN or URL of one. In a compound system the first is the horizontal one. */
  private static final Pattern CODE =
      Pattern.compile("(?i)EPSG(?:[:/][\\d.]*)?[:/](\\d{4,9})(?![\\d.])");

  /** GDAL writes such a system for coordinates that have no place on the Earth. */
  private static final Pattern LOCAL = Pattern.compile("(?i)(LOCAL_CS|ENGCRS)\\s*\\[");

  private StatedCrs() {}

  /** Notes the system that a text states, or warns that it is not understood. */
  public static void read(String text, Features features) {
    if (text.isBlank() || LOCAL.matcher(text).lookingAt()) {
      return;
    }
    (text.contains("[") ? Crs.read(text.strip()) : named(text))
        .ifPresentOrElse(
            features::setCrs,
            () ->
                features.warn(
                    "its coordinate system "
                        + UserText.quote(text)
                        + " is not understood, so the coordinates are used as they stand"));
  }

  private static Optional<String> named(String name) {
    Matcher code = CODE.matcher(name);
    return code.find() ? Optional.of("EPSG:" + code.group(1)) : Crs.parse(name).map(Crs::text);
  }
}
