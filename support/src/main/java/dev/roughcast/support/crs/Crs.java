package dev.roughcast.support.crs;

import dev.roughcast.api.format.Contents;
import dev.roughcast.support.text.UserText;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A coordinate reference system. The EPSG tables are read when a question first needs them.
 *
 * @param text {@code EPSG:} and a code, or well-known text
 */
public record Crs(String text) {
  private static final String PREFIX = "EPSG:";
  private static final Pattern CODE =
      Pattern.compile(
          "(?i)(?:EPSG:"
              + " ?|urn:(?:x-)?ogc:def:crs:EPSG:(?:[\\d.]*:)?|https?://\\S*/EPSG/[\\d.]+/)(\\d+)");
  private static final Pattern OGC =
      Pattern.compile("(?i)(?:\\S*OGC[:/][\\d.:/]*)?CRS:?(84|83|27)h?");
  private static final Map<String, Integer> OGC_CODES = Map.of("84", 4326, "83", 4269, "27", 4267);
  private static final Pattern WELL_KNOWN = Pattern.compile("(?s)[A-Za-z_]+\\s*\\[.*]");

  /** Reads a code, its URN or URL, CRS84 or well-known text, without looking it up. */
  public static Optional<Crs> parse(String given) {
    String text = given.strip();
    Matcher code = CODE.matcher(text);
    Matcher ogc = OGC.matcher(text);
    if (code.matches() || ogc.matches()) {
      return Optional.of(
          new Crs(PREFIX + (code.matches() ? code.group(1) : OGC_CODES.get(ogc.group(1)))));
    }
    if (text.matches("\\d{4,6}")) {
      return Optional.of(new Crs(PREFIX + text));
    }
    return Optional.of(text).filter(WELL_KNOWN.asMatchPredicate()).map(Crs::new);
  }

  /** Reads a system as a file gives it. Text is cut down to its code if that says as much. */
  public static Optional<String> read(String stored) {
    return parse(stored)
        .map(
            crs ->
                crs.code()
                    .map(code -> PREFIX + code)
                    .filter(code -> new Crs(code).known() || !crs.known())
                    .orElse(crs.text));
  }

  /** Returns the system of an output, if it has one. */
  public static Optional<Crs> of(Contents contents) {
    return contents.crs().map(Crs::new);
  }

  private Optional<Wkt> element() {
    return Wkt.parse(text).map(Wkt::horizontal);
  }

  private Optional<Integer> statedCode() {
    return text.matches("EPSG:\\d{1,9}")
        ? Optional.of(Integer.valueOf(text.substring(PREFIX.length())))
        : element().flatMap(Wkt::code);
  }

  /** What a text spells out counts for more than the code that it ends with. */
  private Optional<Definition> definition() {
    return Wkt.parse(text).flatMap(WktReader::read).or(() -> statedCode().flatMap(Epsg::find));
  }

  /** Returns whether the system is understood well enough to move places to it and from it. */
  public boolean known() {
    return definition().isPresent();
  }

  /** Returns the EPSG code of the horizontal system, unless there is none or the text belies it. */
  public Optional<Integer> code() {
    Optional<Definition> listed = statedCode().flatMap(Epsg::find);
    if (listed.isEmpty()) {
      return statedCode();
    }
    return listed
        .filter(any -> text.startsWith(PREFIX) || same(definition().orElseThrow(), any))
        .flatMap(Definition::code);
  }

  /** Returns whether x and y are known to be longitude and latitude. */
  public boolean geographic() {
    return definition()
        .map(any -> any.projection().isEmpty())
        .or(() -> element().map(WktReader::geographic))
        .orElse(false);
  }

  /** Returns the unit of x and y, if it is known. */
  public Optional<Unit> unit() {
    return definition().map(Definition::unit).or(() -> element().flatMap(WktReader::unit));
  }

  /** Returns whether the two are known to be one system, however each is written. */
  public boolean sameAs(Crs other) {
    if (text.equals(other.text)) {
      return true;
    }
    if (known() && other.known()) {
      return same(definition().orElseThrow(), other.definition().orElseThrow());
    }
    return (statedCode().isPresent() && statedCode().equals(other.statedCode()))
        || (element().isPresent() && element().equals(other.element()));
  }

  private static boolean same(Definition one, Definition other) {
    return Transformation.between(one, other)
        .filter(any -> !any.changesDatum() && !any.moves())
        .isPresent();
  }

  /** Returns what moves places to another system, if both are known. */
  public Optional<Transformation> to(Crs other) {
    return definition()
        .flatMap(from -> other.definition().flatMap(to -> Transformation.between(from, to)));
  }

  /** Returns the system as well-known text, unless it is a code that is not known. */
  public Optional<String> wkt() {
    return text.startsWith(PREFIX) ? definition().map(WktWriter::write) : Optional.of(text);
  }

  /** Returns the system as well-known text of the first version, if it can be written so. */
  public Optional<String> firstVersionWkt() {
    boolean second = Wkt.parse(text).filter(any -> any.keyword().endsWith("CRS")).isPresent();
    return second ? definition().map(WktWriter::write) : wkt();
  }

  /**
   * Returns CF's {@code grid_mapping_name} and its parameters, or nothing for an unknown system.
   */
  public Map<String, Object> gridMapping() {
    return definition().map(GridMapping::of).orElse(Map.of());
  }

  /** Returns the code, or the name that the text gives, for a message. */
  @Override
  public String toString() {
    return text.startsWith(PREFIX)
        ? UserText.printable(text)
        : UserText.quote(element().map(Wkt::name).orElse(text));
  }
}
