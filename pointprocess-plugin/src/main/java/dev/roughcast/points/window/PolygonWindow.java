package dev.roughcast.points.window;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** One or more polygons in the plane, with any holes. */
public final class PolygonWindow implements Window {
  private final Geometry shape;
  private final Envelope bounds;
  private final IndexedPointInAreaLocator locator;

  PolygonWindow(String wellKnownText) {
    try {
      shape = new WKTReader().read(wellKnownText);
    } catch (ParseException | IllegalArgumentException e) {
      throw new InputException(
          "this is no polygon: "
              + UserText.printable(String.valueOf(e.getMessage()))
              + "; write POLYGON ((0 0, 1 0, 0 1, 0 0)), ending each ring where it starts");
    }
    if (!(shape instanceof Polygonal) || shape.isEmpty()) {
      throw new InputException(
          "the window has no area: it is "
              + (shape.isEmpty() ? "empty" : "a " + shape.getGeometryType())
              + "; give a polygon or a multipolygon");
    }
    if (!(shape.convexHull().getArea() > 0)) {
      throw new InputException("the window has no area; give vertices that do not lie on one line");
    }
    TopologyValidationError flaw = new IsValidOp(shape).getValidationError();
    if (flaw != null) {
      throw new InputException(
          "the polygon is not valid: "
              + flaw.getMessage().toLowerCase(Locale.ROOT)
              + " at ("
              + NumberText.number(flaw.getCoordinate().x, 10)
              + ", "
              + NumberText.number(flaw.getCoordinate().y, 10)
              + "); its edges may not cross, and each hole must lie inside it");
    }
    bounds = shape.getEnvelopeInternal();
    locator = new IndexedPointInAreaLocator(shape);
  }

  /** Returns the places within a distance of this window. */
  public PolygonWindow widened(double margin) {
    return new PolygonWindow(shape.buffer(margin).toText());
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public double min(int axis) {
    return switch (axis) {
      case 0 -> bounds.getMinX();
      case 1 -> bounds.getMinY();
      default -> 0;
    };
  }

  @Override
  public double max(int axis) {
    return switch (axis) {
      case 0 -> bounds.getMaxX();
      case 1 -> bounds.getMaxY();
      default -> 0;
    };
  }

  @Override
  public double volume() {
    return shape.getArea();
  }

  /** Returns the area on a sphere of radius 1, if the coordinates are degrees. */
  double solidAngle() {
    double sum = 0;
    for (int n = 0; n < shape.getNumGeometries(); n++) {
      Polygon part = (Polygon) shape.getGeometryN(n);
      sum += solidAngle(part.getExteriorRing());
      for (int hole = 0; hole < part.getNumInteriorRing(); hole++) {
        sum -= solidAngle(part.getInteriorRingN(hole));
      }
    }
    return sum;
  }

  /**
   * By Green's theorem, it is the integral round the ring of the latitude's sine by the longitude.
   */
  private static double solidAngle(LineString ring) {
    double sum = 0;
    for (int n = 1; n < ring.getNumPoints(); n++) {
      Coordinate from = ring.getCoordinateN(n - 1);
      Coordinate to = ring.getCoordinateN(n);
      double half = Math.toRadians(to.y - from.y) / 2;
      sum +=
          Math.toRadians(to.x - from.x)
              * SphereWindow.sine((from.y + to.y) / 2)
              * (half == 0 ? 1 : Math.sin(half) / half);
    }
    return Math.abs(sum);
  }

  @Override
  public boolean contains(double x, double y, double z) {
    return bounds.covers(x, y) && locator.locate(new Coordinate(x, y)) != Location.EXTERIOR;
  }

  @Override
  public boolean meets(double[] low, double[] high) {
    return shape
        .getFactory()
        .toGeometry(new Envelope(low[0], high[0], low[1], high[1]))
        .intersects(shape);
  }

  @Override
  public List<double[]> outline() {
    List<?> rings = LinearComponentExtracter.getLines(shape);
    return rings.stream()
        .map(
            ring ->
                Arrays.stream(((LineString) ring).getCoordinates())
                    .flatMapToDouble(at -> DoubleStream.of(at.x, at.y))
                    .toArray())
        .toList();
  }

  @Override
  public String toString() {
    return "a polygon of area " + NumberText.number(volume());
  }
}
