package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.runner.invocation.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenarios that read files, and outputs other than samples of a field. */
class DataCommandsTest {
  private static final String GIVEN_DATA =
      """
      model:
        type: gaussian
        covariance: {type: exponential, scale: 2}
        condition: {file: data.csv, value: zinc}
      sites: {file: data.csv}
      samples: 4
      seed: 1
      """;

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void writeInputs() throws IOException {
    cli = new Cli(folder);
    Files.createDirectories(folder.resolve("in"));
    Files.createDirectories(folder.resolve("out"));
    cli.write("in/data.csv", String.join("\r\n", "X;Y;zinc;note", "0;0;1,5;a", "1;2;4;b", ""));
    cli.write("in/s.yaml", GIVEN_DATA);
    cli.write(
        "p.yaml",
        "{model: {type: poisson, intensity: 3, marks: constant}, window: {min: [0, 0], max: [2,"
            + " 1]}, seed: 1, samples: 2}");
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  @Test
  void pathsStartFromTheScenarioAndTheRecordKeepsThemRelative() throws IOException {
    cli.succeed(
        "run",
        "@in/s.yaml",
        "-o",
        "@out/a.npy",
        "-o",
        "above:2=@out/risk.csv",
        "-o",
        "sd=@out/sd.png");
    assertThat(lines("out/risk.csv"))
        .containsExactly("sample,x,y,value", "0,0.0,0.0,0.0", "0,1.0,2.0,1.0");
    assertThat(String.join("\n", lines("out/a.run.yaml"))).contains("file: ../in/data.csv");
    cli.succeed("run", "@out/a.run.yaml", "-o", "@b.npy");
    assertThat(cli.bytes("b.npy")).isEqualTo(cli.bytes("out/a.npy"));
  }

  @Test
  void aDataFileIsNeverReplacedAndItsFaultsAreNamed() throws IOException {
    assertThat(cli.refuse("run", "@in/s.yaml", "-o", "@in/data.csv")).contains("it is an input");
    assertThat(
            cli.refuse("run", "@in/s.yaml", "--no-output", "--set", "model.condition.value=note"))
        .contains("data.csv, row 2, column \"note\"");
    assertThat(cli.refuse("run", "@in/s.yaml", "--no-output", "--set", "sites.file=gone.csv"))
        .contains("no such file");
  }

  @Test
  void patternsAreWrittenAsRowsAndAsFeatures() throws IOException {
    assertThat(cli.succeed("run", "@p.yaml", "-o", "@p.csv", "-o", "@p.geojson", "-o", "@p.png"))
        .contains("points: mean");
    List<String> rows = lines("p.csv");
    assertThat(rows.get(0)).isEqualTo("sample,x,y,mark");
    assertThat(lines("p.geojson")).hasSize(rows.size() + 1);
    assertThat(lines("p.geojson").get(1))
        .contains(
            "[" + rows.get(1).substring(2, rows.get(1).length() - 2) + "]",
            "\"sample\":0,\"mark\":1}");
    assertThat(cli.refuse("run", "@p.yaml", "-o", "@p.npy")).contains("write .csv or .geojson");
  }

  @Test
  void anEmptyPatternStillHasItsFiles() throws IOException {
    cli.succeed(
        "run",
        "@p.yaml",
        "--set",
        "model.intensity=0",
        "-o",
        "@p.csv",
        "-o",
        "@p.png",
        "-o",
        "@p.geojson");
    assertThat(lines("p.csv")).hasSize(1);
    assertThat(lines("p.geojson"))
        .containsExactly("{\"type\":\"FeatureCollection\",\"crs\":null,\"features\":[", "]}");
  }

  @Test
  void aNestedFitOnTheLogScaleCanPassThroughItsData() throws IOException {
    cli.write(
        "in/t.csv",
        "E;N;zinc\n0;0;1,5\n1;2;4\n4;1;2\n3;3,25;9\n2;0,5;3\n4;4;7\n0;3;2,5\n1;1;-99\n");
    cli.succeed(
        "fit",
        "covariance",
        "@in/t.csv",
        "--x",
        "e",
        "--y",
        "n",
        "--missing",
        "-99",
        "--take-log",
        "--condition",
        "--max-distance",
        "6",
        "--model",
        "{type: sum, terms: [spherical, {type: exponential, scale: 1, variance: 0.1}]}",
        "-o",
        "@out/fit.yaml");
    cli.succeed(
        "run",
        "@out/fit.yaml",
        "--set",
        "grid=null",
        "--set",
        "sites.points=[[3, 3.25]]",
        "-o",
        "@at.csv");
    assertThat(Double.parseDouble(lines("at.csv").get(1).split(",", -1)[3]))
        .isCloseTo(9, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "a.tif, EPSG:25832",
    "a.tif, EPSG:4326",
    "a.nc, EPSG:25832",
    "a.zarr, EPSG:25832",
    "a.nc, 'LOCAL_CS[site]'",
    "a.tif, 'LOCAL_CS[site]'",
    "a.zarr, 'LOCAL_CS[site]'"
  })
  void aFitKeepsItsRastersCrsAndSaysWhichSampleItTook(String file, String crs) throws IOException {
    cli.write(
        "g.yaml",
        "{model: {type: gaussian, covariance: {type: exponential, scale: 3}}, grid: {min: [0, 0],"
            + " max: [20, 15], points: [21, 16]}, seed: 1, samples: 2, crs: '"
            + crs
            + "'}");
    cli.succeed("run", "@g.yaml", "-o", "@" + file);
    assertThat(
            cli.succeed(
                "fit", "covariance", "@" + file, "--model", "exponential", "-o", "@fit.yaml"))
        .contains("The file holds 2 ");
    assertThat(lines("fit.yaml")).contains("crs: " + crs);
  }

  @Test
  void featuresNameTheirCrs() throws IOException {
    cli.succeed("run", "@p.yaml", "--set", "crs=EPSG:32632", "-o", "@p.geojson");
    assertThat(lines("p.geojson").get(0)).contains("urn:ogc:def:crs:EPSG::32632");
  }

  @Test
  void oneColumnWithDecimalCommasIsNotTakenForTwo() throws IOException {
    cli.write("h.csv", "height\n1,5\n2,5\n3,25\n4,75\n");
    assertThat(cli.refuse("analyze", "summary", "@h.csv")).contains("--decimal comma");
    assertThat(cli.succeed("analyze", "summary", "@h.csv", "--decimal", "comma"))
        .containsPattern("count +4\n")
        .containsPattern("mean +3\n");
  }

  @Test
  void theRowNumbersOfRsWriteTableAreNoCoordinate() throws IOException {
    cli.write("r.txt", "x\ty\tvalue\n\"2\"\t0.5\t0\t10\n\"5\"\t1.7\t3\t12\n\"6\"\t9\t6.1\t17\n");
    assertThat(cli.succeed("analyze", "summary", "@r.txt"))
        .containsPattern("mean +13\n")
        .contains("[0.5, 0]");
  }

  @Test
  void saysWhenAPatternIsFlattened() throws IOException {
    cli.write("k.csv", "x,y,z\n.1,.1,0\n.1,.11,90\n.5,.5,3\n.9,.8,40\n");
    assertThat(cli.succeed("analyze", "k", "@k.csv", "--window", "0,1,0,1", "--json"))
        .contains("the column z is not used");
  }

  @Test
  void anEstimatorsHelpListsItsOptions() throws IOException {
    assertThat(cli.succeed("fit", "covariance", "--help")).contains("Usage:", "angle-tolerance");
    assertThat(cli.refuse("fit", "covarince", "--help")).contains("did you mean");
  }

  @ParameterizedTest
  @CsvSource({
    "0 1 2 3 4/5 5 5 5 5.5/5 5 5 5 4.5, 10, taken for labels",
    "1 5 5 5 5/2 5 5 5 5/3 5 5 5 5/4 5 5 4.5 5.5, 16, taken for labels",
    "value/4//5/6, 3, Left out 1 line"
  })
  void saysWhatItMadeOfAMatrix(String rows, int count, String note) throws IOException {
    cli.write("m.txt", rows.replace('/', '\n'));
    assertThat(cli.succeed("analyze", "summary", "@m.txt"))
        .containsPattern("count +" + count + "\n")
        .containsPattern("mean +5\n")
        .contains(note);
  }

  @Test
  void aFitOfOneSampleIsNotConditionedOnAll() throws IOException {
    cli.write(
        "g.yaml",
        "{model: {type: gaussian, covariance: exponential}, grid: {min: [0], max: [20], points:"
            + " [41]}, seed: 1, samples: 2}");
    cli.succeed("run", "@g.yaml", "-o", "@g.csv");
    assertThat(cli.refuse("fit", "covariance", "@g.csv", "--condition")).contains("of one sample");
  }

  @Test
  void resultsThatCannotBePrintedAreAFailure() {
    PrintWriter full = new PrintWriter(Writer.nullWriter());
    full.close();
    StringWriter err = new StringWriter();
    assertThat(Main.execute(new Terminal(full, new PrintWriter(err), false), "list")).isEqualTo(1);
    assertThat(err.toString()).contains("cannot write to standard output");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16"})
  void aGridTakesItsCrsFromThePrjFileBesideIt(String charset) throws IOException {
    cli.write(
        "g.yaml",
        "{model: {type: gaussian, covariance: exponential}, grid: {min: [0, 0], max: [20, 15],"
            + " points: [21, 16]}, seed: 1}");
    cli.succeed("run", "@g.yaml", "-o", "@g.asc");
    Files.write(
        folder.resolve("g.prj"), "LOCAL_CS[\"Quarry\"]\r\n".getBytes(Charset.forName(charset)));
    cli.succeed("fit", "covariance", "@g.asc", "-o", "@fit.yaml");
    assertThat(lines("fit.yaml")).anyMatch(line -> line.matches("crs: .*LOCAL_CS.*Quarry.*"));
  }

  @Test
  void aSpareCellIsNotGuessedToBeARowNameIfTheFirstCellsAreMeasurements() throws IOException {
    cli.write("r.txt", "x y value\n1.5 0.5 0 10\n2 1.7 3 12\n3 9 6.1 17\n");
    assertThat(cli.refuse("analyze", "summary", "@r.txt")).contains("row 2 has 4 cells");
  }
}
