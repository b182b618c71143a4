package dev.roughcast.formats.vector;

import dev.roughcast.support.text.NumberText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Takes a file's features one at a time, keeps those of one shape, and counts the others. */
public abstract class Features {
  private final Path file;
  private final Shape wanted;
  private final Map<Shape, Long> counts = new EnumMap<>(Shape.class);
  private final List<String> warnings = new ArrayList<>();
  private final Envelope extent = new Envelope();
  private Optional<String> crs = Optional.empty();
  private int seen;
  private long empty;

  Features(Path file, Shape wanted) {
    this.file = file;
    this.wanted = wanted;
  }

  /** Returns the shape that is kept. */
  public Shape wanted() {
    return wanted;
  }

  /**
   * Takes the next feature.
   *
   * @param attributes numbers, booleans, texts or nulls, in the file's order
   */
  public void add(@Nullable Geometry geometry, Map<String, ? extends @Nullable Object> attributes) {
    seen++;
    if (geometry == null || geometry.isEmpty()) {
      empty++;
      return;
    }
    List<Geometry> parts = new ArrayList<>();
    sort(geometry, parts);
    if (!parts.isEmpty()) {
      keep(parts, attributes);
    }
  }

  /** Counts a feature of a shape that is not wanted, whose geometry need not be decoded. */
  public void skip(Shape shape) {
    seen++;
    counts.merge(shape, 1L, Long::sum);
  }

  private void sort(Geometry geometry, List<Geometry> kept) {
    if (geometry instanceof GeometryCollection collection) {
      for (int part = 0; part < collection.getNumGeometries(); part++) {
        sort(collection.getGeometryN(part), kept);
      }
    } else if (!geometry.isEmpty()) {
      Shape shape = shapeOf(geometry);
      counts.merge(shape, 1L, Long::sum);
      if (shape == wanted) {
        kept.add(geometry);
        extent.expandToInclude(geometry.getEnvelopeInternal());
      }
    }
  }

  private static Shape shapeOf(Geometry simple) {
    if (simple instanceof Point) {
      return Shape.POINT;
    }
    return simple instanceof Polygon ? Shape.POLYGON : Shape.LINE;
  }

  /** Keeps the wanted parts of the latest feature, of which there is at least one. */
  abstract void keep(List<Geometry> parts, Map<String, ? extends @Nullable Object> attributes);

  /** Notes the system that the file states. */
  public void setCrs(String stated) {
    crs = Optional.of(stated);
  }

  /** Notes something that the reader ignored or assumed, as a clause. */
  public void warn(String clause) {
    warnings.add(clause);
  }

  /** Returns whether all that was kept lies within the range of longitude and latitude. */
  public boolean couldBeDegrees() {
    return new Envelope(-180, 360, -90, 90).covers(extent);
  }

  /** Returns the number of features so far, which is the latest one's position, from 1. */
  public int seen() {
    return seen;
  }

  Path file() {
    return file;
  }

  Optional<String> crs() {
    return crs;
  }

  List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (!others().isEmpty()) {
      all.add("left out " + others() + ", because only its " + wanted.noun() + "s are used here");
    }
    if (empty > 0) {
      all.add("left out " + NumberText.count(empty, "feature") + " with no geometry");
    }
    return all;
  }

  /** Refuses a file in which nothing has the wanted shape. */
  void requireSome(String remedy) {
    if (!counts.containsKey(wanted)) {
      String instead = others().isEmpty() ? "" : ", only " + others();
      throw new NoSuchShapeException(file + " holds no " + wanted.noun() + instead + "; " + remedy);
    }
  }

  private String others() {
    return counts.entrySet().stream()
        .filter(count -> count.getKey() != wanted)
        .map(count -> NumberText.count(count.getValue(), count.getKey().noun()))
        .collect(Collectors.joining(" and "));
  }
}
