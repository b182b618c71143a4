package dev.roughcast.formats.geojson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class GeoJsonFormatTest {
  private static final String SQUARE = "[[[0,0,7],[1,0,7],[1,1,7],[0,1,7],[0,0,7]]]";

  @TempDir Path folder;

  private String read(String text) throws IOException {
    return new GeoJsonFormat(Optional.empty(), Optional.empty())
        .readWkt(Files.writeString(folder.resolve("a.geojson"), text.replace('\'', '"')));
  }

  @Test
  void polygonsAreJoinedAndAllElseIsLeftOut() throws IOException, ParseException {
    String wkt =
        read(
            "{'type': 'Feature', 'geometry': {'type': 'GeometryCollection', 'geometries': ["
                + "{'type': 'Point', 'coordinates': [9, 9]},"
                + "{'type': 'Polygon', 'coordinates': [[[1,0],[2.5,0],[2.5,1],[1,1],[1,0]]]},"
                + "{'type': 'MultiPolygon', 'coordinates': ["
                + SQUARE
                + "]}]}}");
    assertThat(
            new WKTReader()
                .read(wkt)
                .equalsTopo(new WKTReader().read("POLYGON ((0 0, 2.5 0, 2.5 1, 0 1, 0 0))")))
        .isTrue();
  }

  @Test
  void aRefusalNamesItsCause() {
    Map.of(
            "[]", "an object with a type is expected",
            "{'type': 'Topology'}", "the type \"Topology\" is unknown",
            "{'type': 'Polygon'}", "coordinates is missing",
            "{'type': 'Polygon', 'coordinates': [[[0]]]}", "a position needs two numbers",
            "{'type': 'Polygon', 'coordinates': [[[0,0],[1,0],[1,1],[0,1]]]}",
                "ends where it starts",
            "{'type': 'Point', 'coordinates': [0, 0]}", "holds no polygon")
        .forEach(
            (text, cause) ->
                assertThatThrownBy(() -> read(text))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(cause));
  }

  private Table points(String crs, String... features) throws IOException {
    String text =
        "{'type': 'FeatureCollection', 'features': ["
            + String.join(",", features)
            + "]"
            + crs
            + "}";
    return new GeoJsonFormat(Optional.empty(), Optional.of(-9.0))
        .readTable(Files.writeString(folder.resolve("p.geojson"), text.replace('\'', '"')));
  }

  private static String feature(String type, String coordinates, String properties) {
    return "{'type': 'Feature', 'properties': {%s}, 'geometry': {'type': '%s', 'coordinates': %s}}"
        .formatted(properties, type, coordinates);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "urn:ogc:def:crs:EPSG::32633|EPSG:32633",
        "urn:ogc:def:crs:EPSG:6.6:27700|EPSG:27700",
        "urn:ogc:def:crs:OGC:1.3:CRS84|EPSG:4326",
        "urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701|EPSG:27700",
        "http://www.opengis.net/def/crs/EPSG/0/3035|EPSG:3035",
        "epsg:28992|EPSG:28992"
      })
  void theSystemIsFoundEvenAfterTheFeatures(String name, String code) throws IOException {
    Table table =
        points(
            ", 'crs': {'type': 'name', 'properties': {'name': '" + name + "'}}",
            feature("Point", "[1, 2]", ""));
    assertThat(table.crs()).contains(code);
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void aFileWithNoSystemIsWarnedOfOnlyIfItCouldBeInDegrees() throws IOException {
    Table doubtful = points("", feature("Point", "[1, 2]", ""));
    assertThat(doubtful.crs()).isEmpty();
    assertThat(doubtful.warnings()).singleElement().asString().contains("coordinates: degrees");
    assertThat(points("", feature("Point", "[1, 200]", "")).warnings()).isEmpty();
    assertThat(points(", 'crs': null", feature("Point", "[1, 2]", "")).warnings()).isEmpty();
  }

  @Test
  void attributesNeverTakeThePlaceOfTheGeometry() throws IOException {
    Table table =
        points(
            "",
            feature("Point", "[1, 200, 0]", "'X': 15.5, 'y': 200, 'z': 4"),
            feature("Point", "[3, 400, 0]", "'X': 15.6, 'y': 400, 'z': 5"));
    assertThat(table.columns()).containsExactly("x", "y", "x_attribute", "z_attribute");
    assertThat(table.numbers(0)).containsExactly(1, 3);
    assertThat(table.numbers(2)).containsExactly(15.5, 15.6);
    assertThat(table.warnings().get(0)).contains("the attribute X differs");
  }

  @Test
  void aMixtureGivesItsPointsWithWhateverAttributesEachHas() throws IOException {
    Table table =
        points(
            "",
            feature("MultiPoint", "[[1, 200], [2, 300]]", "'a': '1.5', 'b': true"),
            feature("Polygon", SQUARE, "'a': 'text'"),
            feature("Point", "[3, 400]", "'b': NaN, 'c': '1,234'"),
            feature("Point", "[4, 500]", "'a': -9, 'b': 6"));
    assertThat(table.numbers(2)).containsExactly(1.5, 1.5, Double.NaN, Double.NaN);
    assertThat(table.numbers(3)).containsExactly(1, 1, Double.NaN, 6);
    assertThatThrownBy(() -> table.numbers(4)).hasMessageContaining("feature 3, column \"c\"");
    assertThat(table.warnings()).hasSize(2).last().asString().contains("left out 1 polygon");
  }
}
