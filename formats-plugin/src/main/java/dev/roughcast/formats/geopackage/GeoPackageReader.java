package dev.roughcast.formats.geopackage;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.vector.Features;
import dev.roughcast.formats.vector.Shape;
import dev.roughcast.formats.vector.StatedCrs;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteException;

/** Reads the features of one layer of a GeoPackage. */
final class GeoPackageReader {
  /** A geometry starts with "GP", a version, flags and the key of its system. */
  private static final int HEADER_BYTES = 8;

  /** The length of the envelope that follows, by bits 1 to 3 of the flags. */
  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};

  private static final int EMPTY_FLAG = 1 << 4;

  private final Path file;
  private final Features features;
  private final WKBReader parser = new WKBReader();

  private GeoPackageReader(Path file, Features features) {
    this.file = file;
    this.features = features;
  }

  static void read(Path file, Optional<String> named, Features features) throws IOException {
    requireSaved(file);
    SQLiteConfig settings = new SQLiteConfig();
    settings.setReadOnly(true);
    // As immutable, the file is read with no lock, and with no journal made beside it.
    try (Connection database =
        settings.createConnection("jdbc:sqlite:" + file.toUri().toASCIIString() + "?immutable=1")) {
      Layer layer = Layer.choose(database, file, named, features.wanted());
      StatedCrs.read(GeoPackageTables.system(database, layer), features);
      new GeoPackageReader(file, features).addRows(database, layer);
    } catch (SQLiteException e) {
      throw new InputException(
          file + " is not a GeoPackage, or is cut off or damaged; copy or export it again");
    } catch (SQLException e) {
      throw new InputException(
          file
              + " cannot be read by SQLite ("
              + UserText.printable(String.valueOf(e.getMessage()))
              + "); save its layer as GeoJSON or as a shapefile");
    }
  }

  /** While a journal has content, the file itself may lack edits or hold half of one. */
  private static void requireSaved(Path file) throws IOException {
    for (String ending : List.of("-wal", "-journal")) {
      Path real = file.toRealPath();
      Path journal = real.resolveSibling(real.getFileName() + ending);
      if (Files.exists(journal) && Files.size(journal) > 0) {
        throw new InputException(
            file
                + " has changes that are still in "
                + journal.getFileName()
                + "; close it in the program that is editing it, or copy it with ogr2ogr copy.gpkg "
                + file.getFileName());
      }
    }
  }

  private void addRows(Connection database, Layer layer) throws SQLException {
    if (!GeoPackageTables.isStored(database, layer.name())) {
      throw new InputException(
          file
              + " has no stored table for its layer "
              + UserText.quote(layer.name())
              + "; if that is a view, store it with ogr2ogr copy.gpkg "
              + file.getFileName());
    }
    List<String> names =
        features.wanted() == Shape.POINT ? GeoPackageTables.attributes(database, layer) : List.of();
    String columns =
        Stream.concat(Stream.of(layer.geometryColumn()), names.stream())
            .map(GeoPackageReader::quoted)
            .collect(Collectors.joining(", "));
    try (Statement query = database.createStatement();
        ResultSet rows =
            query.executeQuery(
                "SELECT " + columns + " FROM " + quoted(layer.name()) + " NOT INDEXED")) {
      while (rows.next()) {
        Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
        for (int column = 0; column < names.size(); column++) {
          Object value = rows.getObject(column + 2);
          attributes.put(names.get(column), value instanceof byte[] ? "binary data" : value);
        }
        byte[] blob = rows.getBytes(1);
        features.add(blob == null ? null : geometry(blob), attributes);
      }
    }
  }

  private static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  private @Nullable Geometry geometry(byte[] blob) {
    if (blob.length < HEADER_BYTES || blob[0] != 'G' || blob[1] != 'P') {
      throw unreadable();
    }
    int flags = blob[3];
    if ((flags & EMPTY_FLAG) != 0) {
      return null;
    }
    try {
      int start = HEADER_BYTES + ENVELOPE_BYTES[(flags >> 1) & 7];
      return parser.read(Arrays.copyOfRange(blob, start, blob.length));
    } catch (ParseException | RuntimeException | StackOverflowError e) {
      throw unreadable();
    }
  }

  private InputException unreadable() {
    return new InputException(
        file
            + ", feature "
            + (features.seen() + 1)
            + " has a geometry that is curved or damaged; straighten curves with ogr2ogr -nlt"
            + " CONVERT_TO_LINEAR copy.gpkg "
            + file.getFileName());
  }
}
