package dev.roughcast.formats.vector;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Layers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** RFC 7946: patterns as a collection of point features, and polygons as a window's outline. */
public final class GeoJsonFormat implements Format {
  private static final String WGS_84 = "EPSG:4326";

  @Override
  public List<String> extensions() {
    return List.of("geojson");
  }

  @Override
  public List<String> inputExtensions() {
    return List.of("geojson", "json");
  }

  @Override
  public SampleWriter open(Path file, Contents contents) throws IOException {
    if (!contents.layer().equals(Layers.POINTS) || contents.domain().dimension() < 2) {
      throw new InputException("GeoJSON holds point patterns in 2-D or 3-D; write .csv");
    }
    List<String> keys =
        contents.marks().stream()
            .map(name -> ",\"" + name.replaceAll("[\\\\\"\\p{Cntrl}]", "_") + "\":")
            .toList();
    return new PointRows(
        Files.newOutputStream(file),
        contents,
        "{\"type\":\"FeatureCollection\"," + crs(contents) + "\"features\":[",
        (text, sample, points, point, first) -> {
          text.append(first ? "\n" : ",\n")
              .append("{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":");
          for (int axis = 0; axis < points.axes().length; axis++) {
            text.append(axis == 0 ? '[' : ',').append(points.axes()[axis][point]);
          }
          text.append("]},\"properties\":{\"sample\":").append(sample);
          for (int mark = 0; mark < keys.size(); mark++) {
            PointRows.number(text.append(keys.get(mark)), points.marks()[mark][point]);
          }
          text.append("}}");
        },
        "\n]}\n");
  }

  /** RFC 7946 knows WGS 84 alone. GDAL and QGIS take another system from this member of 2008. */
  private static String crs(Contents contents) {
    String crs = contents.crs().orElse(WGS_84);
    if (!crs.startsWith("EPSG:")) {
      contents.warn(
          "GeoJSON has no place for well-known text, so a GIS will take the points for degrees;"
              + " give crs as EPSG:CODE");
      return "";
    }
    return crs.equals(WGS_84)
        ? ""
        : "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:"
            + crs.replace(":", "::")
            + "\"}},";
  }

  @Override
  public String readWkt(Path file) throws IOException {
    return Outlines.fromGeoJson(file);
  }

  /** Provides {@code geojson}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "geojson", "a point pattern as GeoJSON features; read as a polygon window");
    }

    @Override
    public Format create(Arguments arguments) {
      return new GeoJsonFormat();
    }
  }
}
