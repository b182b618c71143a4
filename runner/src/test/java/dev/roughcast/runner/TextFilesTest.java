package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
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

  private void gzip(String name, String text) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void aGridIsKnownByItsContent() throws IOException {
    gzip(
        "e.txt.gz",
        "ncols 3\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 1\n11.5 12.5 13.5\n1.5 2.5 3.5\n");
    cli.write("g.out", "sim (3x2x1)\n1\nsigma\n1.5\n2.5\n3.5\n11.5\n12.5\n0.135D2\n");
    for (String name : List.of("e.txt.gz", "g.out")) {
      cli.run(
          "run",
          "@s.yaml",
          "--set",
          "model.volatility.file=" + name,
          "-o",
          "volatility=@" + name + ".csv");
      assertThat(text(name + ".csv")).contains("0,1.0,0.0,2.5\n", "0,2.0,1.0,13.5\n");
      assertThat(cli.succeed("analyze", "summary", "@" + name, "--json"))
          .containsPattern("\"mean\": ?7.5");
    }
  }

  @Test
  void gzipThatIsCutOffOrInflatesHugelyIsRefused() throws IOException {
    gzip("b.csv.gz", "1,2,3,4\n".repeat(5 << 20));
    assertThat(cli.refuse("analyze", "summary", "@b.csv.gz")).contains("inflates to more than");
    Files.write(folder.resolve("b.csv.gz"), Arrays.copyOf(cli.bytes("b.csv.gz"), 500));
    assertThat(cli.refuse("analyze", "summary", "@b.csv.gz")).contains("b.csv.gz", "cut off");
  }

  @Test
  void gslibIsWrittenWithXFastestAndReadsBack() throws IOException {
    String field =
        "model: {type: gaussian, covariance: {type: exponential, scale: 1}}\nsamples: 2\n";
    cli.write("grid.yaml", field + "grid: {min: [10, 5], spacing: [2, 1], points: [3, 2]}");
    cli.write("sites.yaml", field + "sites: {points: [[0, 0], [1.3, 2], [5, 0.7]]}");
    cli.write("corners.dat", "Outline\n2\nx\ny\n0 0\n4 0\n0 3\n");
    cli.write("points.yaml", "model: {type: poisson, intensity: 9}\nwindow: {file: corners.dat}");
    for (String name : List.of("@grid", "@sites", "@points")) {
      cli.succeed("run", name + ".yaml", "--seed", "1", "-o", name + ".gslib", "-o", name + ".csv");
      assertThat(
              cli.succeed("analyze", "summary", name + ".gslib", "--json")
                  .lines()
                  .filter(line -> line.matches(".*\"(count|mean|max)\".*"))
                  .toList())
          .isNotEmpty()
          .isSubsetOf(cli.succeed("analyze", "summary", name + ".csv", "--json").lines().toList());
    }
    assertThat(text("grid.gslib"))
        .isEqualTo(
            "Roughcast grid\n1 3 2 1 10.0 5.0 0.0 2.0 1.0 1.0 2\n"
                + text("grid.csv").replaceAll(".*,", ""));
  }

  @Test
  void aScenarioMayComeFromStandardInputAndHaveNoBreakSpaces() throws IOException {
    InputStream before = System.in;
    try {
      System.setIn(
          new ByteArrayInputStream(
              Cli.SMALL.replace(": ", ":\u00a0").getBytes(StandardCharsets.UTF_8)));
      cli.succeed("run", "-", "-o", "@piped.npy");
      assertThat(cli.refuse("explain", "-")).startsWith("standard input:1: ");
    } finally {
      System.setIn(before);
    }
    cli.write("small.yaml", Cli.SMALL);
    cli.succeed("run", "@small.yaml", "-o", "@small.npy");
    assertThat(cli.bytes("piped.npy")).isEqualTo(cli.bytes("small.npy"));
  }
}
