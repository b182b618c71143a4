package dev.roughcast.formats.vector;

import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.NumberText;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Gathers a file's points and their attributes. */
final class PointFeatures extends Features {
  /** As many as a text table may have. */
  private static final int MAX_ATTRIBUTES = 1 << 14;

  private final Optional<Double> missing;
  private final Map<String, Attribute> attributes = new LinkedHashMap<>();
  private final DoubleStream.Builder x = DoubleStream.builder();
  private final DoubleStream.Builder y = DoubleStream.builder();
  private final DoubleStream.Builder z = DoubleStream.builder();
  private final IntStream.Builder rowFeatures = IntStream.builder();
  private long multiple;

  PointFeatures(Path file, Optional<Double> missing) {
    super(file, Shape.POINT);
    this.missing = missing;
  }

  @Override
  void keep(List<Geometry> parts, Map<String, ? extends @Nullable Object> values) {
    for (Geometry point : parts) {
      Coordinate place = point.getCoordinate();
      if (!place.isValid() || Double.isInfinite(place.getZ())) {
        throw new InputException(
            PointTable.origin(file(), seen())
                + " has a coordinate that is not a finite number; correct it or remove the"
                + " feature");
      }
      x.add(place.getX());
      y.add(place.getY());
      z.add(place.getZ());
      rowFeatures.add(seen());
    }
    multiple += parts.size() > 1 ? 1 : 0;
    values.forEach(
        (name, value) ->
            attributes.computeIfAbsent(name, any -> new Attribute(missing)).add(seen(), value));
    if (attributes.size() > MAX_ATTRIBUTES) {
      throw new InputException(
          file()
              + " has more than "
              + MAX_ATTRIBUTES
              + " attributes; keep those that you need, as with ogr2ogr -select");
    }
  }

  /** Returns the table, once all features have been added. */
  Table table() {
    requireSome(
        "data, sites and patterns are points, so give another file, or take the centroids in a"
            + " GIS");
    if (multiple > 0 && !attributes.isEmpty()) {
      warn(
          "in "
              + NumberText.count(multiple, "feature")
              + " of several points, each point is given the feature's attributes");
    }
    PointColumns columns = new PointColumns(this, rowFeatures.build().toArray(), attributes);
    return columns.table(x.build().toArray(), y.build().toArray(), z.build().toArray());
  }
}
