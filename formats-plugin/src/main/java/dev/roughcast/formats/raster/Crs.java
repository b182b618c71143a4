package dev.roughcast.formats.raster;

import dev.roughcast.api.format.Contents;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A coordinate reference system as a scenario gives it: an EPSG code, or well-known text. */
public record Crs(String text) {

  /** In well-known text only the last code is the whole system's. */
  private static final Pattern STORED_CODE =
      Pattern.compile("EPSG(?:::?|/0/)(\\d{4,9})$|\\[\"EPSG\",\\s*\"?(\\d{4,9})\"?]\\s*]$");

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

  public Optional<Integer> code() {
    return text.matches("EPSG:\\d{1,9}")
        ? Optional.of(Integer.valueOf(text.substring(5)))
        : Optional.empty();
  }
}
