package dev.roughcast.formats.geojson;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.table.TextFiles;
import dev.roughcast.formats.vector.Features;
import dev.roughcast.formats.vector.GeometryFaults;
import dev.roughcast.formats.vector.StatedCrs;
import dev.roughcast.support.json.JsonReader;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the features of a GeoJSON file one at a time. */
final class GeoJsonReader {
  private final Path file;
  private final Features features;
  private @Nullable String crs;

  private GeoJsonReader(Path file, Features features) {
    this.file = file;
    this.features = features;
  }

  /** Passes the features on, and returns whether the file has a member {@code crs}. */
  static boolean read(Path file, Features features) throws IOException {
    GeoJsonReader reader = new GeoJsonReader(file, features);
    try (Reader text = TextFiles.open(file, TextFiles.charset(file))) {
      JsonReader.stream(text, "features", reader::add, reader::add);
    } catch (IllegalArgumentException e) {
      throw GeometryFaults.refusal(file, "GeoJSON", e);
    }
    return reader.crs != null;
  }

  /** Takes a feature, a bare geometry, or a collection. */
  private void add(@Nullable Object value) {
    Map<?, ?> object = GeoJsonGeometry.typed(value);
    noteCrs(object);
    switch (String.valueOf(object.get("type"))) {
      case "FeatureCollection" -> GeoJsonGeometry.list(object.get("features")).forEach(this::add);
      case "Feature" -> addFeature(object);
      default -> features.add(GeoJsonGeometry.of(object), Map.of());
    }
  }

  private void addFeature(Map<?, ?> feature) {
    Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
    if (feature.get("properties") instanceof Map<?, ?> properties) {
      properties.forEach((name, value) -> attributes.put(String.valueOf(name), value));
    }
    Object geometry = feature.get("geometry");
    if (geometry == null) {
      features.add(null, attributes);
    } else {
      noteCrs(GeoJsonGeometry.typed(geometry));
      features.add(GeoJsonGeometry.of(geometry), attributes);
    }
  }

  /** PostGIS puts the member in each geometry, and others in the collection. */
  private void noteCrs(Map<?, ?> object) {
    if (object.containsKey("crs")) {
      String name = crsName(object.get("crs"));
      if (crs == null) {
        crs = name;
        StatedCrs.read(name, features);
      } else if (!crs.equals(name)) {
        throw new InputException(
            file
                + " states two coordinate systems, "
                + UserText.quote(crs)
                + " and "
                + UserText.quote(name)
                + "; put all its features in one");
      }
    }
  }

  /** The 2008 specification has a name or a link, and its drafts have a code. */
  private static String crsName(@Nullable Object member) {
    if (member instanceof Map<?, ?> crs && crs.get("properties") instanceof Map<?, ?> properties) {
      Object code = properties.get("code");
      Object name =
          properties.containsKey("name") ? properties.get("name") : properties.get("href");
      return code == null ? String.valueOf(name) : crs.get("type") + ":" + code;
    }
    return member == null ? "" : member.toString();
  }
}
