package dev.roughcast.formats.vector;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.TextDecoder;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTFileReader;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;

/**
 * Reads a file's polygons and joins them. One that is not valid is passed on, for its user to
 * refuse.
 */
final class Outlines {
  private static final long MAX_BYTES = 1 << 27;

  private Outlines() {}

  private static String text(Path file) throws IOException {
    if (Files.size(file) > MAX_BYTES) {
      throw new InputException(file + " is larger than 128 MiB; simplify the outline");
    }
    return TextDecoder.decode(Files.readAllBytes(file));
  }

  static String fromGeoJson(Path file) throws IOException {
    String text = text(file);
    return joined(file, "GeoJSON", () -> GeoJsonPolygons.read(text));
  }

  static String fromWkt(Path file) throws IOException {
    String text = text(file).replaceAll("(?i)SRID=\\d+;", "");
    return joined(
        file,
        "well-known text",
        () -> new WKTFileReader(new StringReader(text), new WKTReader()).read());
  }

  private interface Parsing {
    List<?> geometries() throws IOException, ParseException;
  }

  /** Returns what the parser says of the fault and its place, unless it speaks of Java. */
  private static String complaint(Throwable fault) {
    String said = Objects.requireNonNullElse(fault.getMessage(), "");
    return said.isEmpty() || said.length() > 200 || said.matches("(?s).*(java|org)\\..*")
        ? ""
        : " (" + UserText.printable(said) + ")";
  }

  private static String joined(Path file, String format, Parsing parsing) throws IOException {
    List<Geometry> polygons = new ArrayList<>();
    try {
      for (Object geometry : parsing.geometries()) {
        PolygonExtracter.getPolygons((Geometry) geometry, polygons);
      }
    } catch (ParseException | RuntimeException | StackOverflowError e) {
      throw new InputException(
          file
              + " is not valid "
              + format
              + complaint(e)
              + "; check that it is whole, and that each ring ends where it starts");
    }
    if (polygons.isEmpty()) {
      throw new InputException(
          file
              + " holds no polygon, so the window has no area; give it a Polygon or a"
              + " MultiPolygon");
    }
    WKTWriter writer = new WKTWriter();
    writer.setPrecisionModel(new PrecisionModel(1e40));
    return writer.write(
        polygons.stream()
            .filter(polygon -> !polygon.isValid())
            .findFirst()
            .orElseGet(() -> new GeometryFactory().buildGeometry(polygons).union()));
  }
}
