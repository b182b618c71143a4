package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.roughcast.engine.Roughcast;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class CommandsTest {
  private Cli cli;

  @BeforeEach
  void writeScenario(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write("s.yaml", Cli.SMALL);
  }

  private static Map<?, ?> parse(String json) {
    return (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(json);
  }

  @Test
  void writesEachLayerAndARecordBesideTheFirst() throws IOException {
    String out =
        cli.succeed(
            "run",
            "@s.yaml",
            "-o",
            "@a.csv",
            "-o",
            "volatility=@v.npy",
            "-o",
            "conditional-variance=@c.png");
    assertThat(cli.files()).containsExactly("a.csv", "a.run.yaml", "c.png", "s.yaml", "v.npy");
    assertThat(out)
        .startsWith("1 sample on 21 x 11 by multilevel, seed 3")
        .contains("The covariance of the samples differs", "meets the tolerance of 1%.");
    assertThat(Files.readAllLines(cli.folder().resolve("a.csv"))).hasSize(1 + 21 * 11);
  }

  @Test
  void noOutputWritesNothing() throws IOException {
    assertThat(cli.succeed("run", "@s.yaml", "--no-output", "--samples", "3"))
        .startsWith("3 samples");
    assertThat(cli.files()).containsExactly("s.yaml");
  }

  @Test
  void bytesDependOnNeitherThreadsNorTheSampleCount() throws IOException {
    cli.succeed("run", "@s.yaml", "--samples", "7", "--threads", "1", "-o", "@a.npy");
    cli.succeed(
        "run",
        "@s.yaml",
        "--samples",
        "7",
        "--threads",
        "5",
        "-o",
        "@b.npy",
        "-o",
        "unmodulated=@u.npy");
    cli.succeed("run", "@s.yaml", "--samples", "3", "-o", "@c.npy");
    assertArrayEquals(cli.bytes("a.npy"), cli.bytes("b.npy"));
    byte[] few = cli.bytes("c.npy");
    assertArrayEquals(
        Arrays.copyOfRange(cli.bytes("a.npy"), 128, few.length),
        Arrays.copyOfRange(few, 128, few.length));
  }

  @Test
  void aRecordReproducesARunThatHadNoSeed() throws IOException {
    cli.succeed("run", "@s.yaml", "--set", "seed=null", "--samples", "3", "-o", "@a.npy");
    byte[] record = cli.bytes("a.run.yaml");
    byte[] first = cli.bytes("a.npy");
    assertThat(new String(record, StandardCharsets.UTF_8))
        .contains("type: multilevel", "reach: [", "release: ")
        .doesNotContain("auto");
    cli.succeed("run", "@a.run.yaml", "-o", "@a.npy");
    assertArrayEquals(first, cli.bytes("a.npy"));
    assertThat(cli.refuse("run", "@a.run.yaml", "--seed", "1", "-o", "@a.npy"))
        .contains("a.run.yaml: it is an input");
    assertArrayEquals(record, cli.bytes("a.run.yaml"));
  }

  @Test
  void explainGivesTheReportAsJson() {
    Map<?, ?> report = parse(cli.succeed("explain", "@s.yaml", "--json"));
    assertThat(report.get("scheme")).isEqualTo("multilevel");
    assertThat(report.get("exact")).isEqualTo(false);
    assertThat(((Number) report.get("memoryBytes")).longValue()).isPositive();
    assertThat((Double) report.get("maxCovarianceError")).isBetween(1e-5, 0.01);
    assertThat((Double) report.get("simulatedVariance"))
        .isCloseTo((Double) report.get("modelVariance"), withinPercentage(1));
    assertThat(cli.succeed("explain", "@s.yaml"))
        .startsWith("The covariance of the samples differs")
        .contains("varianceLostToCutoff", "model.volatility.field");
  }

  @Test
  void setReachesIntoNamesListsAndAliases() throws IOException {
    cli.write(
        "alias.yaml",
        """
        model:
          type: moving-average
          kernel: &k {type: gaussian, scale: 0.1}
          scheme: hybrid
          volatility: {type: log-variance, field: {type: moving-average, kernel: *k}}
        grid: {min: [0], max: [1], points: [9]}
        """);
    String json =
        cli.succeed(
            "explain",
            "@alias.yaml",
            "--json",
            "--set",
            "model.scheme.kappa=3",
            "--set",
            "model.kernel.scale=0.25");
    assertThat(json)
        .contains("\"kappa\": 3")
        .containsOnlyOnce("\"scale\": 0.25")
        .containsOnlyOnce("\"scale\": 0.1");
    assertThat(cli.succeed("explain", "@s.yaml", "--set", "grid.points.1=7")).contains("21 x 7");
  }

  @Test
  void listAndDescribeComeFromTheDeclarations() {
    assertThat(cli.succeed("list"))
        .contains("kernel\n", "(A kernel gives", "  matern ", "  hybrid ", "  npy ");
    assertThat(cli.succeed("list", "volatility")).contains("log-variance").doesNotContain("matern");
    assertThat(cli.succeed("describe", "gaussian"))
        .contains(
            "kernel gaussian",
            "noise gaussian",
            "scale: a number above 0; default 1",
            "anisotropy: a map; optional");
    assertThat(cli.succeed("--version")).startsWith("roughcast " + Roughcast.release());
  }
}
