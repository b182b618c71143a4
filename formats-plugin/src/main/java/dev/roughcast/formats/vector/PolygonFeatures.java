package dev.roughcast.formats.vector;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.WKTWriter;

/** Joins a file's polygons into an outline. Heights and attributes are left out. */
final class PolygonFeatures extends Features {
  /** So fine a precision makes the writer keep every digit. */
  private static final double ALL_DIGITS = 1e40;

  private final List<Geometry> polygons = new ArrayList<>();

  PolygonFeatures(Path file) {
    super(file, Shape.POLYGON);
  }

  @Override
  void keep(List<Geometry> parts, Map<String, ? extends @Nullable Object> attributes) {
    polygons.addAll(parts);
  }

  /** Returns the union. A polygon that is not valid is passed on alone, for its user to refuse. */
  String wkt() {
    requireSome("a window needs an area, so give it a Polygon or a MultiPolygon");
    WKTWriter writer = new WKTWriter();
    writer.setPrecisionModel(new PrecisionModel(ALL_DIGITS));
    return writer.write(
        polygons.stream()
            .filter(polygon -> !polygon.isValid())
            .findFirst()
            .orElseGet(() -> new GeometryFactory().buildGeometry(polygons).union()));
  }
}
