package dev.roughcast.formats.shapefile;

import dev.roughcast.formats.vector.Features;
import dev.roughcast.formats.vector.Shape;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** Decodes one record of a .shp. Measures (M) are left out, and so are the heights of polygons. */
final class ShapeGeometry {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  // Each type has a form with heights, numbered 10 higher, and one with measures, 20 higher.
  private static final int NULL = 0;
  private static final int POINT = 1;
  private static final int LINE = 3;
  private static final int POLYGON = 5;
  private static final int MULTIPOINT = 8;
  private static final int LAST_TYPE = 28;

  private static final int BOX_BYTES = 4 * Double.BYTES;
  private static final int RANGE_BYTES = 2 * Double.BYTES;
  private static final int PLACE_BYTES = 2 * Double.BYTES;

  /** A number below this stands for none. */
  private static final double NO_DATA = -1e38;

  private ShapeGeometry() {}

  /** Passes a record on. Bytes that are no shape cause an unchecked exception. */
  static void add(
      ByteBuffer record, Map<String, ? extends @Nullable Object> attributes, Features features) {
    int type = record.getInt();
    boolean heights = type / 10 == 1;
    switch (type > LAST_TYPE ? type : type % 10) {
      case NULL -> features.add(null, attributes);
      case POINT -> features.add(point(record, heights), attributes);
      case MULTIPOINT -> features.add(points(record, heights), attributes);
      case POLYGON -> features.add(RingNesting.polygons(rings(record)), attributes);
      case LINE -> features.skip(Shape.LINE);
      default -> throw new IllegalArgumentException("an unknown type of shape");
    }
  }

  private static @Nullable Geometry point(ByteBuffer record, boolean heights) {
    Coordinate place = places(record, 1)[0];
    if (heights) {
      place.setZ(height(record));
    }
    return Double.isNaN(place.x) || place.x < NO_DATA ? null : FACTORY.createPoint(place);
  }

  private static Geometry points(ByteBuffer record, boolean heights) {
    skip(record, BOX_BYTES);
    Coordinate[] places = places(record, count(record, PLACE_BYTES));
    if (heights && places.length > 0) {
      skip(record, RANGE_BYTES);
      for (Coordinate place : places) {
        place.setZ(height(record));
      }
    }
    return FACTORY.createMultiPointFromCoords(places);
  }

  private static List<LinearRing> rings(ByteBuffer record) {
    skip(record, BOX_BYTES);
    int[] starts = new int[count(record, Integer.BYTES) + 1];
    int total = count(record, PLACE_BYTES);
    Arrays.setAll(starts, ring -> ring == starts.length - 1 ? total : record.getInt());
    List<LinearRing> rings = new ArrayList<>();
    for (int ring = 0; ring < starts.length - 1; ring++) {
      if (starts[0] != 0 || starts[ring + 1] < starts[ring] || starts[ring + 1] > total) {
        throw new IllegalArgumentException("the rings are out of order");
      }
      CoordinateList corners = new CoordinateList(places(record, starts[ring + 1] - starts[ring]));
      corners.closeRing();
      rings.add(FACTORY.createLinearRing(corners.toCoordinateArray()));
    }
    return rings;
  }

  /** Reads a number of items, and checks that the record has room for them. */
  private static int count(ByteBuffer record, int itemBytes) {
    int count = record.getInt();
    if (count < 0 || count > record.remaining() / itemBytes) {
      throw new IllegalArgumentException("a count exceeds the record");
    }
    return count;
  }

  private static Coordinate[] places(ByteBuffer record, int count) {
    Coordinate[] places = new Coordinate[count];
    Arrays.setAll(places, any -> new Coordinate(record.getDouble(), record.getDouble()));
    return places;
  }

  private static double height(ByteBuffer record) {
    double height = record.getDouble();
    return height < NO_DATA ? Double.NaN : height;
  }

  private static void skip(ByteBuffer record, int bytes) {
    record.position(record.position() + bytes);
  }
}
