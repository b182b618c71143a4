package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.engine.Reservation;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.scenario.file.ScenarioFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs in another system than the scenario's. The projected coordinates are PROJ's. */
class ReprojectionTest {
  private static final String FIELD =
      "model: {type: gaussian, covariance: {type: exponential, scale: 900}";
  private static final String WELLS = "{path: wells.csv, crs: 'EPSG:4326'}, x: lon, y: lat";

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void writeWells() throws IOException {
    cli = new Cli(folder);
    write("wells.csv", "lat,lon,lead\n56,15,3\n56,16,5\n57,15,4\n");
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private Simulation plan(String name) {
    return Roughcast.load().plan(ScenarioFile.read(folder.resolve(name)).tree(), folder);
  }

  @Test
  void sitesAndDataAreMovedByTheColumnsThatTheUserNamesAndTheRecordRepeatsTheRun()
      throws IOException {
    write(
        "s.yaml",
        FIELD
            + ", condition: {file: "
            + WELLS
            + "}}\nsites: {file: "
            + WELLS
            + "}\ncrs: EPSG:32633");
    assertThat(cli.succeed("run", "@s.yaml", "-o", "@a.csv"))
        .contains("wells.csv is reprojected from EPSG:4326 to EPSG:32633.");
    assertThat(
            Stream.of(read("a.csv").lines().toList().get(2).split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(new double[] {0, 562366.6302, 6206530.8109, 5}, within(1e-3));
    cli.succeed("run", "@a.run.yaml", "-o", "@b.csv");
    assertThat(read("b.csv")).isEqualTo(read("a.csv"));
  }

  @Test
  void aRowThatHasNoPlaceIsNamed() throws IOException {
    write("wells.csv", "lat,lon\n56,15\n6200000,500000\n");
    write("s.yaml", FIELD + "}\nsites: {file: " + WELLS + "}\ncrs: EPSG:32633");
    assertThat(cli.refuse("run", "@s.yaml", "--no-output"))
        .contains("wells.csv, row", "has no place in EPSG:32633");
  }

  @Test
  void withNoCrsTheFirstFileGivesTheSystem() throws IOException {
    write("sites.csv", "x,y\n562366.6302,6206530.8109\n");
    write(
        "s.yaml",
        FIELD
            + ", condition: {file: "
            + WELLS
            + "}}\nsites: {file: {path: sites.csv, crs: 32633}}");
    assertThat(cli.succeed("explain", "@s.yaml")).contains("no system is stated, so that of");
    assertThat(plan("s.yaml").sampler(1).draw(0).field()[0]).isCloseTo(5, within(0.01));
  }

  @Test
  void aWindowsEdgesFollowTheirCurves() throws IOException {
    write("w.wkt", "POLYGON ((10 50, 20 50, 20 60, 10 60, 10 50))");
    write(
        "s.yaml",
        """
        model: {type: poisson, intensity: 1e-10}
        window: {file: {path: w.wkt, crs: CRS84}}
        crs: EPSG:3035
        """);
    // The projection keeps areas, and this is the ellipsoid's between those parallels and
    // meridians.
    assertThat(((Window) plan("s.yaml").domain()).volume())
        .isCloseTo(7.1146078e+11, withinPercentage(1e-3));
  }

  @Test
  void aRasterThatCoversTheWindowNeedsNoFillAndKeepsItsPlaces() throws IOException {
    // Points fall only in the north-east pixel, which starts at 16 degrees east and 56 north.
    write(
        "r.asc",
        "ncols 3\nnrows 2\nxllcorner 15.8\nyllcorner 55.9\ncellsize 0.1\n0 0 1e-4\n0 0 0\n");
    write(
        "s.yaml",
        """
        model: {type: poisson, raster: {file: {path: r.asc, crs: 4326}}}
        window: {min: [560000, 6204000], max: [565000, 6209000]}
        crs: EPSG:32633
        seed: 1
        """);
    assertThat(plan("s.yaml").warnings()).isEmpty();
    assertThat(cli.succeed("run", "@s.yaml", "-o", "@p.csv")).contains("by nearest neighbour");
    List<String[]> points = read("p.csv").lines().skip(1).map(line -> line.split(",", -1)).toList();
    assertThat(points.stream().mapToDouble(row -> Double.parseDouble(row[1])).min().orElseThrow())
        .isCloseTo(562366.6302, within(150.0));
    assertThat(points.stream().mapToDouble(row -> Double.parseDouble(row[2])).min().orElseThrow())
        .isCloseTo(6206530.8109, within(150.0));
    assertThat(cli.refuse("run", "@s.yaml", "--set", "window.max=[600000, 6209000]", "--no-output"))
        .contains("state fill", "is reprojected");
  }

  @Test
  void aFitCarriesTheSystemThatItMeasuredIn() throws IOException {
    Random random = new Random(1);
    write(
        "p.csv",
        IntStream.range(0, 60)
            .mapToObj(i -> (15 + random.nextDouble()) + "," + (56 + random.nextDouble()))
            .collect(Collectors.joining("\n", "x,y\n", "\n")));
    assertThat(
            cli.succeed(
                "fit", "cluster", "@p.csv", "--crs", "EPSG:4326", "--json", "-o", "@a.yaml"))
        .contains("distances and areas are planar");
    assertThat(read("a.yaml")).contains("crs: EPSG:4326");
    write("w.wkt", "POLYGON ((15 56, 16 56, 16 57, 15 57, 15 56))");
    String window = "{file: {path: '" + folder.resolve("w.wkt") + "', crs: 4326}}";
    assertThat(
            cli.succeed(
                "fit",
                "cluster",
                "@p.csv",
                "--crs",
                "4326",
                "--to-crs",
                "27700",
                "--window",
                window,
                "--json",
                "-o",
                "@b.yaml"))
        .contains("w.wkt is reprojected", "about 2 m")
        .doesNotContain("planar");
    assertThat(((Window) plan("b.yaml").domain()).volume()).isBetween(6e9, 8e9);
  }

  @Test
  void aGridsPrjFileIsWrittenReplacedAndRemovedWithIt() throws IOException {
    write("s.yaml", FIELD + "}\ngrid: {min: [0, 0], spacing: [1, 1], points: [4, 3]}");
    cli.succeed("run", "@s.yaml", "--set", "crs=EPSG:32633", "-o", "@a.asc");
    cli.succeed("run", "@s.yaml", "--set", "crs=EPSG:28992", "-o", "@a.asc");
    assertThat(read("a.prj")).startsWith("PROJCS[\"Amersfoort / RD New\"");
    try (Reservation other = Reservation.of(List.of(folder.resolve("a.prj")))) {
      assertThat(cli.refuse("run", "@s.yaml", "-o", "@a.asc"))
          .contains(other.place(folder.resolve("a.prj")).getFileName() + ": another run");
    }
    cli.succeed("run", "@s.yaml", "-o", "@a.asc");
    assertThat(folder.resolve("a.prj")).doesNotExist();
    write("a.shp", "");
    write("a.prj", "of the shapefile");
    cli.succeed("run", "@s.yaml", "--set", "crs=EPSG:32633", "-o", "@a.asc");
    assertThat(read("a.prj")).isEqualTo("of the shapefile");
  }

  @Test
  void netcdfAndZarrHaveAGridMappingAndUnits() throws IOException {
    write(
        "s.yaml",
        FIELD + "}\ngrid: {min: [0, 0], spacing: [1, 1], points: [4, 3]}\ncrs: EPSG:2263");
    cli.succeed("run", "@s.yaml", "-o", "@a.nc", "-o", "@a.zarr");
    for (String name : List.of("a.nc", "a.zarr/.zmetadata")) {
      assertThat(Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1))
          .contains(
              "grid_mapping_name",
              "lambert_conformal_conic",
              "standard_parallel",
              "crs_wkt",
              "US_survey_foot");
    }
  }

  @Test
  void aFitTakesTheSystemOfTheRasterThatGivesItsGrid() throws IOException {
    write(
        "s.yaml",
        FIELD
            + "}\n"
            + "grid: {min: [500000, 6206000], spacing: [2000, 2000], points: [4, 3]}\n"
            + "crs: EPSG:32633");
    cli.succeed("run", "@s.yaml", "-o", "@site.tif");
    write(
        "p.csv",
        IntStream.range(0, 36)
            .mapToObj(
                i ->
                    (15 + i % 6 / 60.0 + i / 1e4)
                        + ","
                        + (56 + Math.floorDiv(i, 6) / 100.0)
                        + ","
                        + Math.sin(i / 9.0))
            .collect(Collectors.joining("\n", "x,y,value\n", "\n")));
    assertThat(
            cli.succeed(
                "fit",
                "covariance",
                "@p.csv",
                "--crs",
                "4326",
                "--model",
                "exponential",
                "--like",
                "@site.tif",
                "--json",
                "-o",
                "@a.yaml"))
        .contains("p.csv is reprojected from EPSG:4326 to EPSG:32633")
        .doesNotContain("planar");
    Grid grid = plan("a.yaml").domain().grid().orElseThrow();
    assertThat(new double[] {grid.coordinate(0, 3), grid.coordinate(1, 2)})
        .containsExactly(506000, 6210000);
  }
}
