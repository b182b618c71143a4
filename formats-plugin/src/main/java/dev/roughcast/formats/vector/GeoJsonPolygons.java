package dev.roughcast.formats.vector;

import dev.roughcast.support.json.JsonReader;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** The polygons of a GeoJSON text (RFC 7946). Points, lines and heights are left out. */
final class GeoJsonPolygons {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private GeoJsonPolygons() {}

  /**
   * Returns the polygons of a geometry, a feature or a collection of either.
   *
   * @throws IllegalArgumentException if the text is not GeoJSON
   */
  static List<Polygon> read(String text) {
    return polygons(JsonReader.read(text)).toList();
  }

  private static Stream<Polygon> polygons(@Nullable Object value) {
    if (!(value instanceof Map<?, ?> object) || object.get("type") == null) {
      throw new IllegalArgumentException("an object with a type is expected");
    }
    String type = String.valueOf(object.get("type"));
    return switch (type) {
      case "FeatureCollection" ->
          list(object.get("features")).stream().flatMap(GeoJsonPolygons::polygons);
      case "GeometryCollection" ->
          list(object.get("geometries")).stream().flatMap(GeoJsonPolygons::polygons);
      case "Feature" -> polygons(object.get("geometry"));
      case "MultiPolygon" -> list(object.get("coordinates")).stream().map(GeoJsonPolygons::polygon);
      case "Polygon" -> Stream.of(polygon(object.get("coordinates")));
      case "Point", "MultiPoint", "LineString", "MultiLineString" -> Stream.empty();
      default ->
          throw new IllegalArgumentException("the type " + UserText.quote(type) + " is unknown");
    };
  }

  /** The first ring is the outer one, and the others are holes. */
  private static Polygon polygon(@Nullable Object coordinates) {
    LinearRing[] rings =
        list(coordinates).stream().map(GeoJsonPolygons::ring).toArray(LinearRing[]::new);
    return rings.length == 0
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
  }

  private static LinearRing ring(@Nullable Object positions) {
    return FACTORY.createLinearRing(
        list(positions).stream().map(GeoJsonPolygons::position).toArray(Coordinate[]::new));
  }

  private static Coordinate position(@Nullable Object value) {
    List<?> numbers = list(value);
    if (numbers.size() > 1
        && numbers.get(0) instanceof Number x
        && numbers.get(1) instanceof Number y) {
      return new Coordinate(x.doubleValue(), y.doubleValue());
    }
    throw new IllegalArgumentException("a position needs two numbers");
  }

  private static List<?> list(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list;
    }
    throw new IllegalArgumentException("a list of features, geometries or coordinates is missing");
  }
}
