package dev.roughcast.formats.geopackage;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.vector.Shape;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A table of features, as the GeoPackage lists it.
 *
 * @param geometryColumn the column of its geometry
 * @param type the declared type of that, such as MULTIPOLYGON
 * @param system the key of its reference system
 */
record Layer(String name, String geometryColumn, String type, long system) {
  /** A longer list would bury the message. */
  private static final int MAX_LISTED = 40;

  /** Returns the layer that is named, or else the only one that can hold the wanted shape. */
  static Layer choose(Connection database, Path file, Optional<String> named, Shape wanted)
      throws SQLException {
    List<Layer> all = all(database);
    if (all.isEmpty()) {
      throw new InputException(
          file
              + " has no layer of features; if it holds a raster, convert that with gdal_translate"
              + " in.gpkg out.tif");
    }
    if (named.isPresent()) {
      return all.stream()
          .filter(layer -> layer.name.equalsIgnoreCase(named.get()))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      file
                          + " has "
                          + Spelling.unknown(
                              "layer", named.get(), names(all), "Set layer to one of")));
    }
    List<Layer> fitting =
        all.stream().filter(layer -> all.size() == 1 || layer.mayHold(wanted)).toList();
    if (fitting.isEmpty()) {
      throw new InputException(
          file
              + " has no layer of "
              + wanted.noun()
              + "s, only "
              + String.join(", ", names(all))
              + "; give another file");
    }
    if (fitting.size() > 1) {
      throw new InputException(
          file
              + " has several layers that may hold "
              + wanted.noun()
              + "s: "
              + String.join(", ", names(fitting))
              + "; choose one, as with "
              + remedy(wanted, names(fitting).get(0)));
    }
    return fitting.get(0);
  }

  /** On the command line --layer belongs to the data, and not to the window. */
  private static String remedy(Shape wanted, String name) {
    return wanted == Shape.POINT
        ? FileProblems.readerKey("layer", name)
        : "--window '{file: {path: ..., layer: "
            + name
            + "}}', or the same after window: in a scenario";
  }

  private static List<String> names(List<Layer> layers) {
    return layers.stream().limit(MAX_LISTED).map(layer -> UserText.printable(layer.name)).toList();
  }

  private static List<Layer> all(Connection database) throws SQLException {
    List<Layer> layers = new ArrayList<>();
    if (!GeoPackageTables.isStored(database, "gpkg_geometry_columns")) {
      return layers;
    }
    try (Statement query = database.createStatement();
        ResultSet rows =
            query.executeQuery(
                "SELECT table_name, column_name, geometry_type_name, srs_id FROM"
                    + " gpkg_geometry_columns")) {
      while (rows.next()) {
        layers.add(
            new Layer(
                String.valueOf(rows.getString(1)),
                String.valueOf(rows.getString(2)),
                String.valueOf(rows.getString(3)).toUpperCase(Locale.ROOT),
                rows.getLong(4)));
      }
    }
    return layers;
  }

  private boolean mayHold(Shape shape) {
    return type.startsWith("GEOM")
        || type.endsWith(shape.name())
        || (shape == Shape.POLYGON && type.endsWith("SURFACE"));
  }
}
