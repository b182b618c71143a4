package dev.roughcast.formats.wkt;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.vector.Features;
import dev.roughcast.formats.vector.GeometryFaults;
import dev.roughcast.formats.vector.StatedCrs;
import dev.roughcast.support.text.TextDecoder;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTFileReader;
import org.locationtech.jts.io.WKTReader;

/** Parses the well-known text of one file, with the SRID that PostGIS may have put before it. */
final class WktGeometries {
  /** A file of bare text is held whole while it is parsed. */
  private static final long MAX_BYTES = 1 << 27;

  private static final String FORMAT = "well-known text";
  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d+);");

  private final Path file;
  private final Features features;
  private final WKTReader parser = new WKTReader();
  private @Nullable String srid;

  WktGeometries(Path file, Features features) {
    this.file = file;
    this.features = features;
  }

  /** Adds each geometry of a file that holds nothing else. */
  void addFile() throws IOException {
    if (Files.size(file) > MAX_BYTES) {
      throw new InputException(
          file + " is larger than 128 MiB; simplify it, or save it as GeoPackage");
    }
    String text = withoutSrid(TextDecoder.decode(Files.readAllBytes(file)));
    try {
      for (Object geometry : new WKTFileReader(new StringReader(text), parser).read()) {
        features.add((Geometry) geometry, Map.of());
      }
    } catch (ParseException | RuntimeException | StackOverflowError e) {
      throw GeometryFaults.refusal(file, FORMAT, e);
    }
  }

  /** Returns the geometry in a cell of a table. */
  Geometry parse(String cell, long line) {
    try {
      return parser.read(withoutSrid(cell));
    } catch (ParseException | RuntimeException | StackOverflowError e) {
      throw GeometryFaults.refusal(file + ", row " + line, FORMAT, e);
    }
  }

  private String withoutSrid(String text) {
    return SRID.matcher(text)
        .replaceAll(
            found -> {
              note(found.group(1));
              return "";
            });
  }

  /** The SRID 0 stands for no system. */
  private void note(String code) {
    if (srid == null) {
      srid = code;
      StatedCrs.read(code.equals("0") ? "" : "EPSG:" + code, features);
    } else if (!srid.equals(code)) {
      throw new InputException(
          file
              + " states two coordinate systems, SRID "
              + UserText.quote(srid)
              + " and "
              + UserText.quote(code)
              + "; put all its features in one");
    }
  }
}
