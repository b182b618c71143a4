package dev.roughcast.formats.table;

import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.table.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the rows of a table as the corners of one polygon, in order. */
public final class VertexTable {
  private static final int FEWEST_CORNERS = 3;

  /** What sf, ggplot2 and a GIS call the column that tells one ring from the next. */
  private static final String RING_COLUMN =
      "(?i)l[123]|ring|part|piece|group|hole|poly(gon)?|(poly|shape|part|ring)_?id";

  private VertexTable() {}

  /** Returns the polygon in the columns x and y, or in the only two, as well-known text. */
  public static String wkt(Columns columns) {
    int[] axes = columns.unlabelled();
    if (columns.has("x") && columns.has("y")) {
      axes = new int[] {columns.find("", "x"), columns.find("", "y")};
    } else if (axes.length != 2 || !columns.bare()) {
      throw new InputException(
          columns.file()
              + " has no column of well-known text below a header, and no corners in columns x and"
              + " y, so it is no outline; add either, or use a .geojson, .gpkg, .shp or .wkt file");
    }
    double[] x = columns.complete(axes[0]);
    double[] y = columns.complete(axes[1]);
    List<String> ring = new ArrayList<>();
    for (int row = 0; row < x.length; row++) {
      String corner = x[row] + " " + y[row];
      if (ring.isEmpty() || !corner.equals(ring.get(ring.size() - 1))) {
        ring.add(corner);
      }
    }
    if (!ring.get(0).equals(ring.get(ring.size() - 1))) {
      ring.add(ring.get(0));
    }
    if (ring.size() <= FEWEST_CORNERS) {
      throw new InputException(
          columns.file() + " has fewer than 3 corners, so it is no polygon; add more");
    }
    if (ring.subList(1, ring.size() - 1).contains(ring.get(0)) || numbersRings(columns.table())) {
      throw new InputException(
          columns.file()
              + " lists several rings, and a table of corners can hold one; give the outline as"
              + " .wkt or .geojson");
    }
    return "POLYGON ((" + String.join(", ", ring) + "))";
  }

  private static boolean numbersRings(Table table) {
    return table instanceof TextTable cells
        && IntStream.range(0, table.columns().size())
            .filter(column -> table.columns().get(column).matches(RING_COLUMN))
            .anyMatch(column -> Set.copyOf(cells.text(column)).size() > 1);
  }
}
