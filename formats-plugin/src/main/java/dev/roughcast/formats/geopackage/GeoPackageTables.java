package dev.roughcast.formats.geopackage;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Asks a GeoPackage about its tables and its reference systems. */
final class GeoPackageTables {
  private GeoPackageTables() {}

  /** Returns whether a table holds its rows itself. A view is a query, which need never end. */
  static boolean isStored(Connection database, String table) throws SQLException {
    return !texts(
            database,
            "SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name = ?"
                + " COLLATE NOCASE",
            table)
        .isEmpty();
  }

  /** Returns the columns of a layer other than its geometry and its key, which numbers the rows. */
  static List<String> attributes(Connection database, Layer layer) throws SQLException {
    return texts(database, "SELECT name FROM pragma_table_info(?) WHERE pk = 0", layer.name())
        .stream()
        .filter(name -> !name.equalsIgnoreCase(layer.geometryColumn()))
        .toList();
  }

  /** Returns a layer's system as a code or as well-known text, or an empty text if it has none. */
  static String system(Connection database, Layer layer) throws SQLException {
    // The standard keeps 0 and -1 for undefined systems.
    if (layer.system() == 0
        || layer.system() == -1
        || !isStored(database, "gpkg_spatial_ref_sys")) {
      return "";
    }
    try (PreparedStatement query =
        database.prepareStatement("SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ?")) {
      query.setLong(1, layer.system());
      try (ResultSet row = query.executeQuery()) {
        return row.next() ? definition(row) : "number " + layer.system();
      }
    }
  }

  /** A system that the first version of well-known text cannot express has a column of its own. */
  private static String definition(ResultSet row) throws SQLException {
    if ("EPSG".equalsIgnoreCase(row.getString("organization"))) {
      return "EPSG:" + row.getLong("organization_coordsys_id");
    }
    for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
      String text = String.valueOf(row.getString(column));
      if (row.getMetaData().getColumnName(column).startsWith("definition") && text.contains("[")) {
        return text;
      }
    }
    return "";
  }

  private static List<String> texts(Connection database, String sql, String argument)
      throws SQLException {
    List<String> texts = new ArrayList<>();
    try (PreparedStatement query = database.prepareStatement(sql)) {
      query.setString(1, argument);
      try (ResultSet rows = query.executeQuery()) {
        while (rows.next()) {
          texts.add(rows.getString(1));
        }
      }
    }
    return texts;
  }
}
