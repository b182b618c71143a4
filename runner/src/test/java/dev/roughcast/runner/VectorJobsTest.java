package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Vector files as data, sites, patterns and windows. */
class VectorJobsTest {
  private static final Path FILES =
      Path.of("../formats-plugin/src/test/resources/vectors").toAbsolutePath();
  private static final String MODEL =
      "type: gaussian, mean: 0, covariance: {type: exponential, scale: 5}";

  @TempDir Path folder;

  private String succeed(String... words) {
    return new Cli(folder).succeed(words);
  }

  private List<String> run(String scenario) throws IOException {
    Files.writeString(folder.resolve("s.yaml"), scenario + "\nseed: 1");
    succeed("run", "@s.yaml", "-o", "@out.csv");
    return Files.readAllLines(folder.resolve("out.csv"));
  }

  @ParameterizedTest
  @CsvSource({"wells.shp,'',x;y", "wells.csv,'',x;y", "wells.geojson,', dimension: 3',x;y;z"})
  void heightsAreACoordinateOnlyOnRequest(String name, String keys, String axes)
      throws IOException {
    String file = "file: '" + FILES.resolve(name) + "'";
    List<String> rows =
        run(
            "model: {"
                + MODEL
                + ", condition: {"
                + file
                + ", value: zinc}}\nsites: {"
                + file
                + keys
                + "}");
    assertThat(rows).hasSize(3).first().isEqualTo("sample," + axes.replace(';', ',') + ",value");
    assertThat(Double.parseDouble(rows.get(1).replaceAll(".*,", ""))).isCloseTo(1.25, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "crs: EPSG:4326", "crs: EPSG:32633"})
  void ourGeoJsonIsReadAsOurCsvIs(String crs) throws IOException {
    // With no .prj file beside it, the copy is in whichever system the scenario states.
    String window = Files.copy(FILES.resolve("plot.csv"), folder.resolve("plot.csv")).toString();
    run("model: {type: poisson, intensity: 2}\nsamples: 3\nwindow: {file: plot.csv}\n" + crs);
    succeed("run", "@s.yaml", "-o", "@out.geojson");

    String figures = "\"(count|area)\": [\\d.]+";
    List<List<String>> found =
        Stream.of("@out.csv", "@out.geojson")
            .map(file -> succeed("analyze", "k", file, "--window", window, "--json"))
            .map(
                json ->
                    Pattern.compile(figures)
                        .matcher(json)
                        .results()
                        .map(result -> result.group())
                        .toList())
            .toList();
    assertThat(found.get(1)).isEqualTo(found.get(0)).hasSize(2).contains("\"area\": 45.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",v,geometry\n0,1.5,POINT (1 2)\n1,2.5,POINT (3 7)\n",
        "WKT;v\n\"SRID=32633;POINT (1 2)\";1,5\nPOINT (3 7);2,5\n",
        "x,y,v,WKT\n1,2,1.5,POINT (9 9)\n3,7,2.5,POINT (8 8)\n"
      })
  void aColumnOfPointsGivesThePlacesUnlessThereAreXAndY(String text) throws IOException {
    Files.writeString(folder.resolve("t.csv"), text);
    assertThat(
            succeed("analyze", "summary", "@t.csv", "--value", "v", "--json").replaceAll("\\s", ""))
        .contains("\"mean\":2.0", "\"to\":[3.0,7.0]");
  }
}
