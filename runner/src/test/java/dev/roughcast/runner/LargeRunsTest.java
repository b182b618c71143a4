package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Run;
import dev.roughcast.scenario.file.ScenarioFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bounded memory, and stores that outlive a fault. */
@Tag("study")
class LargeRunsTest {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void writeScenario() throws IOException {
    cli = new Cli(folder);
    cli.write(
        "s.yaml",
        "{model: {type: moving-average, kernel: {type: gaussian, scale: 3}}, grid: {min: [0, 0],"
            + " spacing: [1, 1], points: [700, 500]}, samples: 3}");
  }

  @Test
  void aBoundMakesTilesThatTheRecordPinsWhateverTheThreads() throws IOException {
    assertThat(cli.succeed("explain", "@s.yaml", "--memory", "8m")).contains("halo", "overhead");
    assertThat(cli.succeed("explain", "@s.yaml", "--memory", "1g", "--json"))
        .contains("\"addressable\": false")
        .doesNotContain("tiles");
    cli.succeed(
        "run", "@s.yaml", "--memory", "8m", "--threads", "3", "-o", "@a.npy", "-o", "sd=@a.nc");
    assertThat(Files.readString(folder.resolve("a.run.yaml")))
        .contains("addressable: true", "tile: [", "reach: [");
    cli.succeed("run", "@a.run.yaml", "--threads", "1", "-o", "@b.npy", "-o", "sd=@b.nc");
    assertThat(cli.bytes("b.npy")).isEqualTo(cli.bytes("a.npy"));
    assertThat(cli.bytes("b.nc")).isEqualTo(cli.bytes("a.nc"));
  }

  @Test
  void refusalsGiveTheRemedy() throws IOException {
    assertThat(cli.refuse("run", "@s.yaml", "--memory", "8m", "-o", "@a.zarr", "-o", "@a.csv"))
        .contains("in tiles", ".zarr");
    assertThat(cli.refuse("run", "@s.yaml", "--memory", "lots", "--no-output"))
        .startsWith("--memory: memory must be a size");
    assertThat(
            cli.refuse("explain", "@s.yaml", "--memory", "1m", "--set", "model.kernel.scale=100"))
        .contains("raise --memory");
    assertThat(
            cli.refuse(
                "explain",
                "@s.yaml",
                "--memory",
                "8m",
                "--set",
                "model={type: gaussian, covariance: exponential}"))
        .contains("cannot be addressable", "moving-average");
    assertThat(cli.refuse("run", "@s.yaml", "--resume", "-o", "@a.npy")).contains("field.zarr");
    assertThat(
            cli.refuse(
                "run",
                "@s.yaml",
                "--set",
                "model.kernel.amplitude=1e50",
                "--precision",
                "float32",
                "-o",
                "@a.zarr"))
        .contains("use float64");
    assertThat(cli.refuse("run", "@s.yaml", "--set", "crs=utm", "--no-output")).contains("EPSG:");
    Files.writeString(
        Files.createDirectory(folder.resolve("mine.zarr")).resolve("notes.txt"), "kept");
    assertThat(cli.refuse("run", "@s.yaml", "-o", "@mine.zarr"))
        .contains("remove it, or choose another name");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tile=256", "samples=3"})
  void aFullDiskKeepsTheOldStoreAndResumingGivesTheSameValues(String change) throws IOException {
    cli.succeed("run", "@s.yaml", "--seed", "7", "--set", change, "-o", "@whole.zarr");
    cli.succeed("run", "@s.yaml", "--seed", "8", "-o", "@a.zarr");
    Map<String, String> old = cli.entries("a.zarr");
    ScenarioFile scenario = ScenarioFile.read(folder.resolve("s.yaml"));
    scenario.set(change);
    Run run =
        Roughcast.load()
            .plan(scenario.tree())
            .newRun()
            .seed(7)
            .output(folder.resolve("a.zarr"))
            .onProgress(
                (done, total) -> {
                  if (2 * done > total) {
                    throw new UncheckedIOException("no space", new IOException());
                  }
                });
    assertThatThrownBy(run::start).hasMessageContaining("--resume finishes it");
    assertThat(cli.entries("a.zarr")).isEqualTo(old);
    assertThat(cli.entries("a.zarr.part"))
        .doesNotContainKeys(".zgroup", ".zmetadata", "field/.zarray");
    assertThat(
            cli.refuse(
                "run",
                "@s.yaml",
                "--set",
                change,
                "--set",
                "model.kernel.scale=2",
                "--resume",
                "-o",
                "@a.zarr"))
        .contains("another scenario: its model differs");
    assertThat(cli.succeed("run", "@s.yaml", "--set", change, "--resume", "-o", "@a.zarr"))
        .contains("seed 7", "resumed: ");
    assertThat(cli.entries("a.zarr")).isEqualTo(cli.entries("whole.zarr"));
    assertThat(cli.files())
        .containsExactly("a.run.yaml", "a.zarr", "s.yaml", "whole.run.yaml", "whole.zarr");
  }

  @Test
  void resumingRedoesAChunkThatWasCutOff() throws IOException {
    cli.succeed("run", "@s.yaml", "--seed", "7", "-o", "@a.zarr");
    Map<String, String> whole = cli.entries("a.zarr");
    byte[] chunk = cli.bytes("a.zarr/field/0.0.0");
    Files.write(folder.resolve("a.zarr/field/0.0.0"), Arrays.copyOf(chunk, chunk.length - 2));
    cli.succeed("run", "@s.yaml", "--resume", "-o", "@a.zarr");
    assertThat(cli.entries("a.zarr")).isEqualTo(whole);
  }

  @Test
  void aFieldWithNoTilesIsRefusedForItsSize() throws IOException {
    cli.write(
        "g.yaml",
        "{model: {type: gaussian, covariance: {type: exponential, scale: 10}}, grid: {min: [0, 0],"
            + " spacing: [1, 1], points: [1000, 1000]}}");
    assertThat(cli.refuse("explain", "@g.yaml", "--memory", "20m"))
        .contains("grid is too large for memory", "raise --memory", "Tiles cannot help");
  }

  @Test
  void statingTheDefaultPrecisionDoesNotStopAResume() throws IOException {
    cli.succeed("run", "@s.yaml", "--seed", "7", "-o", "@a.zarr");
    cli.succeed("run", "@s.yaml", "--precision", "float64", "--resume", "-o", "@a.zarr");
    assertThat(cli.refuse("run", "@s.yaml", "--precision", "float32", "--resume", "-o", "@a.zarr"))
        .contains("its precision is left out");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void resumingNamesAnInputThatHasChangedButNotOneThatHasMoved(boolean firstRelease)
      throws IOException {
    cli.write(
        "r.yaml",
        "{model: {type: moving-average, kernel: {type: gaussian, scale: 2}, volatility: {type:"
            + " raster, file: sigma.csv, spacing: 9}}, grid: {min: [0, 0], spacing: [1, 1], points:"
            + " [9, 9]}}");
    cli.write("sigma.csv", "1,2,3,4,5\n6,7,8,9,1\n");
    cli.succeed("run", "@r.yaml", "-o", "@a.zarr");
    if (firstRelease) {
      Path mark = folder.resolve("a.zarr/.roughcast");
      Files.write(
          mark,
          Files.readAllLines(mark).stream()
              .filter(line -> !line.matches("(inputs|plugin).*"))
              .toList());
    }
    Files.move(folder.resolve("sigma.csv"), folder.resolve("moved.csv"));
    cli.write("sigma.csv", "1,2,3,4,5\n6,7,8,9,2\n");
    assertThat(cli.refuse("run", "@r.yaml", "--resume", "-o", "@a.zarr"))
        .contains("the input sigma.csv has changed");
    assertThat(
            cli.succeed(
                "run",
                "@r.yaml",
                "--set",
                "model.volatility.file=moved.csv",
                "--resume",
                "-o",
                "@a.zarr"))
        .contains("resumed: ");
  }

  @Test
  void aStoreThatTheFirstReleaseBeganIsResumed() throws IOException {
    Path stored = Path.of("../compatibility/0.1.0");
    Path part = Files.createDirectories(folder.resolve("a.zarr.part/field")).getParent();
    for (String key : List.of(".roughcast", "field/0.0.0")) {
      Files.copy(stored.resolve("tiled.zarr").resolve(key), part.resolve(key));
    }
    assertThat(
            cli.succeed(
                "run", stored.resolve("tiled.run.yaml").toString(), "--resume", "-o", "@a.zarr"))
        .contains("resumed: ");
    assertThat(cli.entries("a.zarr")).containsKeys("field/0.1.1", ".zmetadata");
  }
}
