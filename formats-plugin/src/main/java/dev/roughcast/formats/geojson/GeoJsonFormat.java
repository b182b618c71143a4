package dev.roughcast.formats.geojson;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.format.SampleWriter;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.formats.vector.Features;
import dev.roughcast.formats.vector.PointRows;
import dev.roughcast.formats.vector.VectorFormat;
import dev.roughcast.support.json.Json;
import dev.roughcast.support.plan.TypeMark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * RFC 7946, with the member {@code crs} of the 2008 specification.
 *
 * @param coordinates what the coordinates of a file without that member are, if the user said
 * @param missing the number that stands for a missing value
 */
public record GeoJsonFormat(Optional<String> coordinates, Optional<Double> missing)
    implements VectorFormat {
  private static final String WGS_84 = "EPSG:4326";
  private static final String DEGREES = "degrees";
  private static final Parameter<String> COORDINATES =
      Parameter.choice(
              "coordinates",
              "for reading a file that states no system: degrees of longitude and latitude on WGS"
                  + " 84, or plain numbers that are used as they stand; left out, plain, with a"
                  + " warning if they could be degrees",
              DEGREES,
              "plain")
          .optional();

  @Override
  public List<String> extensions() {
    return List.of("geojson");
  }

  @Override
  public List<String> inputExtensions() {
    return List.of("geojson", "json", "geojsonl");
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
    int typeMark = TypeMark.in(contents);
    List<String> types = contents.classes().stream().map(name -> Json.of(name).strip()).toList();
    return new PointRows(
        Files.newOutputStream(file),
        contents,
        "{\"type\":\"FeatureCollection\",\"crs\":" + crs(contents) + ",\"features\":[",
        (text, sample, points, point, first) -> {
          text.append(first ? "\n" : ",\n")
              .append("{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":");
          for (int axis = 0; axis < points.axes().length; axis++) {
            text.append(axis == 0 ? '[' : ',').append(points.axes()[axis][point]);
          }
          text.append("]},\"properties\":{\"sample\":").append(sample);
          for (int mark = 0; mark < keys.size(); mark++) {
            PointRows.mark(
                text.append(keys.get(mark)),
                points.marks()[mark][point],
                mark == typeMark ? types : List.of());
          }
          text.append("}}");
        },
        "\n]}\n");
  }

  /** Without this member a file claims to be in degrees. Null says that it has no system. */
  private static String crs(Contents contents) {
    return contents
        .crs()
        .map(
            crs ->
                "{\"type\":\"name\",\"properties\":{\"name\":" + Json.of(name(crs)).strip() + "}}")
        .orElse("null");
  }

  /** GDAL takes well-known text for a name too. */
  private static String name(String crs) {
    if (crs.equals(WGS_84)) {
      return "urn:ogc:def:crs:OGC:1.3:CRS84";
    }
    return crs.startsWith("EPSG:") ? "urn:ogc:def:crs:" + crs.replace(":", "::") : crs;
  }

  /**
   * RFC 7946 says that a file with no system is in degrees, but many hold plain coordinates, which
   * reprojection would carry far away. So nothing is moved unless the user says so.
   */
  @Override
  public void read(Path file, Features features) throws IOException {
    if (GeoJsonReader.read(file, features)) {
      return;
    }
    if (coordinates.equals(Optional.of(DEGREES))) {
      features.setCrs(WGS_84);
    } else if (coordinates.isEmpty() && features.couldBeDegrees()) {
      features.warn(
          "it states no coordinate system, so unless it is given a crs its coordinates are used"
              + " as they stand; say"
              + " coordinates: plain if that is right, or coordinates: degrees if they are"
              + " longitude and latitude, as in file: {path: ..., coordinates: degrees}");
    }
  }

  /** Provides {@code geojson}. */
  public static final class Factory extends Provider<Format> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "geojson",
          "GeoJSON features: a point pattern is written, and points or polygons are read",
          COORDINATES,
          MISSING);
    }

    @Override
    public Format create(Arguments arguments) {
      return new GeoJsonFormat(arguments.find(COORDINATES), arguments.find(MISSING));
    }
  }
}
