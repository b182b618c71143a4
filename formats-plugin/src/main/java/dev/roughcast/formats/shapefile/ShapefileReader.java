package dev.roughcast.formats.shapefile;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.vector.Features;
import dev.roughcast.formats.vector.Shape;
import dev.roughcast.formats.vector.Sidecars;
import dev.roughcast.formats.vector.StatedCrs;
import dev.roughcast.support.text.NumberText;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.TopologyException;

/** Pairs each shape of a shapefile with its attributes. */
final class ShapefileReader {
  private ShapefileReader() {}

  /**
   * Passes the features on.
   *
   * @param named the file that the user named, for messages
   * @param shapes the .shp, which may lie inside that
   */
  static void read(Path named, Path shapes, Features features) throws IOException {
    StatedCrs.read(Sidecars.text(shapes, "prj"), features);
    Optional<Path> table = Sidecars.find(shapes, "dbf");
    try (ShapeRecords records = new ShapeRecords(named, shapes)) {
      if (table.isPresent()) {
        try (DbfRecords rows = new DbfRecords(named, table.get(), Sidecars.text(shapes, "cpg"))) {
          pair(named, records, rows, features);
        }
        return;
      }
      while (records.hasNext()) {
        add(named, records.next(), Map.of(), features);
      }
    }
    if (features.wanted() == Shape.POINT) {
      features.warn("there is no .dbf file beside it, so its points have no attributes");
    }
  }

  private static void pair(Path named, ShapeRecords records, DbfRecords rows, Features features)
      throws IOException {
    long deleted = 0;
    while (records.hasNext() && rows.hasNext()) {
      ByteBuffer shape = records.next();
      Optional<Map<String, @Nullable Object>> attributes = rows.next();
      if (attributes.isPresent()) {
        add(named, shape, attributes.get(), features);
      } else {
        deleted++;
      }
    }
    if (records.hasNext() || rows.hasNext()) {
      throw new InputException(
          named
              + " has "
              + (rows.hasNext() ? "fewer" : "more")
              + " shapes than its .dbf has rows, so they cannot be paired; export the layer again");
    }
    if (deleted > 0) {
      features.warn(
          "left out " + NumberText.count(deleted, "feature") + " that the .dbf marks as deleted");
    }
  }

  private static void add(
      Path named,
      ByteBuffer shape,
      Map<String, ? extends @Nullable Object> attributes,
      Features features) {
    try {
      ShapeGeometry.add(shape, attributes, features);
    } catch (BufferUnderflowException | IllegalArgumentException | TopologyException e) {
      throw new InputException(
          named
              + ", feature "
              + (features.seen() + 1)
              + " is damaged, or is not made of points, lines or polygons; repair it in a GIS, and"
              + " export the layer again");
    }
  }
}
