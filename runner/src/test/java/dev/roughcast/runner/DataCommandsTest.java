package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
        .containsExactly("{\"type\":\"FeatureCollection\",\"features\":[", "]}");
  }
}
