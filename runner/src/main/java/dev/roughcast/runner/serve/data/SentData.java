package dev.roughcast.runner.serve.data;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Format;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.runner.serve.wire.Sendable;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.HeldData;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.table.TableRaster;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Data from a client's memory.
 *
 * @param sent as the request has them, which is also how a fitted scenario gives them back
 */
public record SentData(String name, Object sent) implements HeldData, Sendable {
  /** The tag of a table in a message. */
  public static final String TABLE = "$table";

  /** The tag of a raster in a message. */
  public static final String RASTER = "$raster";

  private static final String OUTLINE = "$outline";

  /**
   * Returns the data that a value holds: a table, a raster, an outline or a bare array.
   *
   * @param label tells them from others of their sort in messages, or is empty
   */
  public static Optional<SentData> of(Object value, String label) {
    // The name stands in for a path, so it has only what every system allows in one.
    String suffix = label.isEmpty() ? "" : " " + label.replaceAll("\\W", "_");
    if (value instanceof RawArray) {
      return Optional.of(new SentData("the array" + suffix, value));
    }
    return Stream.of(TABLE, RASTER, OUTLINE)
        .filter(tag -> isTagged(value, tag))
        .findFirst()
        .map(tag -> new SentData("the " + tag.substring(1) + suffix, value));
  }

  /** Returns the table of some columns by name. */
  public static Map<String, Object> table(Map<?, ?> columns) {
    return Map.of(TABLE, Map.of("columns", columns));
  }

  /** Returns whether a value is a table, a raster or an outline. */
  public static boolean isTagged(Object value) {
    return Stream.of(TABLE, RASTER, OUTLINE).anyMatch(tag -> isTagged(value, tag));
  }

  private static boolean isTagged(Object value, String tag) {
    return value instanceof Map<?, ?> map && map.containsKey(tag);
  }

  /** Returns whether these data are a table with this column. */
  public boolean hasColumn(String column) {
    return new Members(tableMembers()).object("columns").find(column).isPresent();
  }

  /** Returns whether these data are a table whose places are a geometry's. */
  public boolean hasGeometry() {
    return tableMembers().containsKey("points");
  }

  private Map<String, Object> tableMembers() {
    return isTagged(sent, TABLE) ? Members.of(name, sent).object(TABLE).all() : Map.of();
  }

  @Override
  public Format reader(Optional<Layout> layout) {
    if (sent instanceof RawArray array) {
      return new ArrayReader(array, layout);
    }
    Members tagged = Members.of(name, sent);
    if (isTagged(sent, TABLE)) {
      return new TableReader(SentTable.of(name, tagged.object(TABLE)), layout);
    }
    return isTagged(sent, RASTER)
        ? new SentRaster(tagged.object(RASTER))
        : new OutlineReader(tagged.object(OUTLINE));
  }

  /** Returns the system that some data state. */
  static Optional<String> crs(Members data) {
    return data.text("crs")
        .map(
            text ->
                Crs.parse(text)
                    .map(Crs::text)
                    .orElseThrow(
                        () ->
                            new InputException(
                                "the data's coordinate system, "
                                    + UserText.quote(text)
                                    + ", is neither a code such as EPSG:32633 nor well-known text;"
                                    + " give them one of those")));
  }

  static InputException noOutline(Path name) {
    return new InputException(
        name + " holds no polygons; give polygons, or a window with vertices");
  }

  @Override
  public String toString() {
    return name;
  }

  private record TableReader(Table table, Optional<Layout> layout) implements Format {
    @Override
    public boolean tabular() {
      return true;
    }

    @Override
    public Table readTable(Path name) {
      return table;
    }

    @Override
    public Raster readRaster(Path name) {
      return TableRaster.of(new Columns(table, name, layout));
    }

    @Override
    public String readWkt(Path name) {
      throw noOutline(name);
    }
  }

  private record OutlineReader(Members outline) implements Format {
    /** Like a file of features, so that a mask takes it for polygons. */
    @Override
    public boolean tabular() {
      return true;
    }

    @Override
    public Table readTable(Path name) {
      throw new InputException(
          "the data are polygons, and points are needed here; give their centroids, or a table with"
              + " x and y");
    }

    @Override
    public Raster readRaster(Path name) {
      throw new InputException(
          "the data are polygons, and a raster is needed here; to map within them, give them as the"
              + " mask");
    }

    @Override
    public String readWkt(Path name) {
      return outline.text("wkt").orElseThrow(() -> Members.missing("wkt"));
    }

    @Override
    public Optional<String> readCrs(Path name) {
      return crs(outline);
    }
  }
}
