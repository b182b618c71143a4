package dev.roughcast.formats.shapefile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedPolygon;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Sorts the rings of one shape into polygons with holes. Outer rings should run clockwise and holes
 * the other way, but not every writer keeps to that. So a ring is a hole if the smallest ring
 * around it is an outer one.
 */
final class RingNesting {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private RingNesting() {}

  private static final class Ring {
    final LinearRing line;
    final Polygon filled;
    final PreparedPolygon prepared;
    final double area;
    final boolean clockwise;
    final List<LinearRing> holes = new ArrayList<>();
    boolean hole;

    Ring(LinearRing line) {
      this.line = line;
      filled = FACTORY.createPolygon(line);
      prepared = new PreparedPolygon(filled);
      area = filled.getArea();
      clockwise = !Orientation.isCCW(line.getCoordinateSequence());
    }

    /**
     * A ring that runs the other way is meant to lie inside, even if it pokes out; the polygon is
     * then refused as not valid. Two that run the same way may be outer rings that overlap.
     */
    boolean surrounds(Ring other) {
      return area > other.area
          && prepared.covers(
              clockwise == other.clockwise ? other.filled : other.filled.getInteriorPoint());
    }
  }

  static Geometry polygons(List<LinearRing> lines) {
    List<Ring> rings =
        lines.stream()
            .filter(line -> !line.isEmpty())
            .map(Ring::new)
            .sorted(Comparator.comparingDouble(ring -> -ring.area))
            .toList();
    STRtree index = new STRtree();
    rings.forEach(ring -> index.insert(ring.line.getEnvelopeInternal(), ring));
    for (Ring ring : rings) {
      List<?> near = index.query(ring.line.getEnvelopeInternal());
      near.stream()
          .map(Ring.class::cast)
          .filter(other -> other.surrounds(ring))
          .min(Comparator.comparingDouble(other -> other.area))
          .filter(around -> !around.hole)
          .ifPresent(
              outer -> {
                outer.holes.add(ring.line);
                ring.hole = true;
              });
    }
    return FACTORY.createMultiPolygon(
        rings.stream()
            .filter(ring -> !ring.hole)
            .map(ring -> FACTORY.createPolygon(ring.line, ring.holes.toArray(LinearRing[]::new)))
            .toArray(Polygon[]::new));
  }
}
