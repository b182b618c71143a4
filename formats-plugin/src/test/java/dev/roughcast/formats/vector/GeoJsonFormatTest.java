package dev.roughcast.formats.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.error.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class GeoJsonFormatTest {
  private static final String SQUARE = "[[[0,0,7],[1,0,7],[1,1,7],[0,1,7],[0,0,7]]]";

  @TempDir Path folder;

  private String read(String text) throws IOException {
    return new GeoJsonFormat()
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
}
