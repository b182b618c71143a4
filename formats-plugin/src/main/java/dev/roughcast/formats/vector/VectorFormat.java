package dev.roughcast.formats.vector;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.format.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A format whose files hold features. Their points are a table, and their polygons an outline. */
public interface VectorFormat extends Format {
  /** The key for a number that stands for no value. */
  Parameter<Double> MISSING =
      Parameter.number(
              "missing", "for reading: a number that stands for a missing value, such as -9999")
          .optional();

  /** Passes on a file's features and its reference system. */
  void read(Path file, Features features) throws IOException;

  /** Returns the number that stands for a missing value of an attribute, if the user gave one. */
  Optional<Double> missing();

  @Override
  default boolean tabular() {
    return true;
  }

  @Override
  default Table readTable(Path file) throws IOException {
    PointFeatures points = new PointFeatures(file, missing());
    read(file, points);
    return points.table();
  }

  @Override
  default String readWkt(Path file) throws IOException {
    return polygons(file).wkt();
  }

  @Override
  default Optional<String> readCrs(Path file) throws IOException {
    return polygons(file).crs();
  }

  @Override
  default List<String> readOutlineWarnings(Path file) throws IOException {
    return polygons(file).warnings();
  }

  private PolygonFeatures polygons(Path file) throws IOException {
    PolygonFeatures polygons = new PolygonFeatures(file);
    read(file, polygons);
    return polygons;
  }
}
