package dev.roughcast.formats.geojson;

import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** Builds the geometries of GeoJSON. A fault is an {@link IllegalArgumentException}. */
final class GeoJsonGeometry {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private GeoJsonGeometry() {}

  static Geometry of(@Nullable Object value) {
    Map<?, ?> object = typed(value);
    String type = String.valueOf(object.get("type"));
    Object coordinates = object.get("coordinates");
    return switch (type) {
      case "Point" -> point(coordinates);
      case "LineString" -> line(coordinates);
      case "Polygon" -> polygon(coordinates);
      case "MultiPoint" -> several(coordinates, GeoJsonGeometry::point);
      case "MultiLineString" -> several(coordinates, GeoJsonGeometry::line);
      case "MultiPolygon" -> several(coordinates, GeoJsonGeometry::polygon);
      case "GeometryCollection" -> several(object.get("geometries"), GeoJsonGeometry::of);
      default ->
          throw new IllegalArgumentException("the type " + UserText.quote(type) + " is unknown");
    };
  }

  static Map<?, ?> typed(@Nullable Object value) {
    if (value instanceof Map<?, ?> object && object.get("type") != null) {
      return object;
    }
    throw new IllegalArgumentException("an object with a type is expected");
  }

  static List<?> list(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list;
    }
    throw new IllegalArgumentException("a list of features, geometries or coordinates is missing");
  }

  private static Geometry several(@Nullable Object parts, Function<Object, Geometry> part) {
    return FACTORY.createGeometryCollection(
        list(parts).stream().map(part).toArray(Geometry[]::new));
  }

  /** An empty point is written as an empty list, or by sf as a list of nulls. */
  private static Geometry point(@Nullable Object position) {
    return list(position).stream().allMatch(Objects::isNull)
        ? FACTORY.createPoint()
        : FACTORY.createPoint(position(position));
  }

  /** Lines are only counted, so their positions are not checked. */
  private static Geometry line(@Nullable Object positions) {
    return FACTORY.createLineString(
        list(positions).isEmpty()
            ? new Coordinate[0]
            : new Coordinate[] {new Coordinate(), new Coordinate()});
  }

  /** The first ring is the outer one, and the others are holes. */
  private static Geometry polygon(@Nullable Object coordinates) {
    LinearRing[] rings =
        list(coordinates).stream().map(GeoJsonGeometry::ring).toArray(LinearRing[]::new);
    return rings.length == 0
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
  }

  private static LinearRing ring(@Nullable Object positions) {
    return FACTORY.createLinearRing(
        list(positions).stream().map(GeoJsonGeometry::position).toArray(Coordinate[]::new));
  }

  private static Coordinate position(@Nullable Object value) {
    List<?> numbers = list(value);
    if (numbers.size() > 1
        && numbers.get(0) instanceof Number x
        && numbers.get(1) instanceof Number y) {
      double height =
          numbers.size() > 2 && numbers.get(2) instanceof Number z ? z.doubleValue() : Double.NaN;
      return new Coordinate(x.doubleValue(), y.doubleValue(), height);
    }
    throw new IllegalArgumentException("a position needs two numbers");
  }
}
