package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Text as people have it, in each of the roles that a file can play. */
class TextFilesTest {
  private static final String XYZ = "0 1 11.5\n1 1 12.5\n2 1 13.5\n0 0 1.5\n1 0 2.5\n2 0 3.5\n";
  private static final String VOLATILITY =
      """
      model:
        type: moving-average
        kernel: {type: matern, smoothness: 1, scale: 3}
        volatility: {type: raster, file: s.xyz}
      grid: {min: [0, 0], spacing: [1, 1], points: [3, 2]}
      """;

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void start() throws IOException {
    cli = new Cli(folder);
    cli.write("s.yaml", VOLATILITY);
    cli.write("s.xyz", XYZ);
  }

  private String text(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @Test
  void threeBareColumnsAreAskedAboutAndTheRemedyWorks() throws IOException {
    cli.write(
        "p.yaml",
        "model: {type: poisson, raster: {file: s.xyz}}\nwindow: {min: [0, 0], max: [2, 1]}");
    assertThat(cli.refuse("explain", "@s.yaml")).contains("layout: rows");
    assertThat(cli.refuse("explain", "@p.yaml")).contains("layout: rows");
    assertThat(cli.refuse("analyze", "summary", "@s.xyz")).contains("--layout rows");

    cli.run(
        "run",
        "@s.yaml",
        "--set",
        "model.volatility.file={path: s.xyz, layout: rows}",
        "-o",
        "volatility=@v.csv");
    assertThat(text("v.csv")).contains("0,0.0,0.0,1.5\n0,1.0,0.0,2.5\n", "0,2.0,1.0,13.5\n");
    assertThat(cli.succeed("analyze", "summary", "@s.xyz", "--layout", "rows", "--json"))
        .containsPattern("\"mean\": ?7.5");
  }

  @Test
  void bareRowsServeAsSitesAndData() throws IOException {
    cli.write(
        "c.yaml",
        """
        model:
          type: gaussian
          covariance: {type: exponential, scale: 1}
          condition: {file: {path: s.xyz, layout: rows}}
        sites: {file: {path: s.xyz, layout: rows}}
        """);
    cli.succeed("run", "@c.yaml", "-o", "@c.csv");
    assertThat(text("c.csv")).startsWith("sample,x,y,value\n0,0.0,1.0,11.");
  }

  @Test
  void aRecordOfANarrowMatrixStillRunsUnlessItWasAListOfPlaces() throws IOException {
    cli.write("s.yaml", VOLATILITY + "release: 0.1.0\n");
    assertThat(cli.refuse("explain", "@s.yaml")).contains("layout: rows");

    cli.write("s.xyz", "1.5 2.25 3\n4 5.5 6\n7.1 8 9\n".repeat(3));
    assertThat(cli.run("run", "@s.yaml", "-o", "volatility=@v.csv").exit()).isZero();
    assertThat(text("v.csv")).contains("0,1.0,0.0,2.25\n", "0,1.0,1.0,5.5\n");
  }
}
