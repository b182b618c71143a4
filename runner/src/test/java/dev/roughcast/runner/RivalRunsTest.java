package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.roughcast.engine.Reservation;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.scenario.file.ScenarioFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two runs that are aimed at one output. ProcessIT has them in two processes. */
class RivalRunsTest {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void writeScenario() throws IOException {
    cli = new Cli(folder);
    cli.write(
        "s.yaml",
        "{model: {type: moving-average, kernel: {type: gaussian, scale: 2}}, grid: {min: [0, 0],"
            + " spacing: [1, 1], points: [20, 20]}, samples: 4, seed: 1}");
  }

  @ParameterizedTest
  @CsvSource({
    "run @s.yaml --seed 2 -o @a.zarr, a.zarr",
    "run @s.yaml --resume -o @a.zarr, a.zarr",
    "run @s.yaml -o @link.zarr, link.zarr",
    "run @s.yaml -o @here/./a.zarr/, here/./a.zarr",
    "run @s.yaml -o @other.zarr -o @b.npy, b.npy",
    "run @s.yaml -o @a.tif, a.run.yaml",
    "analyze variogram @data.csv -o @c.png, c.png",
    "fit covariance @data.csv -o @a.run.yaml, a.run.yaml"
  })
  void theSecondIsRefusedAndTheFirstIsUnharmed(String command, String shared) throws IOException {
    cli.succeed("run", "@s.yaml", "-o", "@data.csv", "-o", "@whole.zarr", "-o", "@whole.npy");
    Files.createSymbolicLink(folder.resolve("link.zarr"), Path.of("a.zarr"));
    Files.createSymbolicLink(folder.resolve("here"), folder);
    List<String> before = cli.files();
    List<String> refusals = new ArrayList<>();
    Roughcast.load()
        .plan(ScenarioFile.read(folder.resolve("s.yaml")).tree())
        .newRun()
        .output(folder.resolve("a.zarr"))
        .output(folder.resolve("b.npy"))
        .output(folder.resolve("c.png"))
        .report(folder.resolve("a.run.yaml"), result -> "done")
        .onSample(
            (index, sample) -> {
              if (index == 1) {
                refusals.add(assertDoesNotThrow(() -> cli.refuse(command.split(" ", -1))));
              }
            })
        .start();
    assertThat(refusals)
        .singleElement()
        .asString()
        .startsWith("cannot write " + shared + ": another run is writing it");
    assertThat(cli.entries("a.zarr")).isEqualTo(cli.entries("whole.zarr"));
    assertThat(cli.bytes("b.npy")).isEqualTo(cli.bytes("whole.npy"));
    assertThat(cli.files()).containsAll(before).hasSize(before.size() + 4);
  }

  @Test
  @SuppressWarnings("try") // the resource only holds the output
  void aRefusedRunLeavesTheUnfinishedStoreOfItsOtherOutput() throws IOException {
    cli.succeed("run", "@s.yaml", "-o", "@a.zarr");
    Files.move(folder.resolve("a.zarr"), folder.resolve("a.zarr.part"));
    Map<String, String> begun = cli.entries("a.zarr.part");
    try (Reservation unused = Reservation.of(List.of(folder.resolve("a.run.yaml")))) {
      assertThat(cli.refuse("run", "@s.yaml", "-o", "@a.zarr")).contains("another run");
    }
    assertThat(cli.entries("a.zarr.part")).isEqualTo(begun);
  }

  @Test
  @SuppressWarnings("try") // the resource only holds the output
  void aNameOfTheGreatestLengthIsLockedToo() throws IOException {
    String name = "a".repeat(245) + ".npy";
    try (Reservation unused = Reservation.of(List.of(folder.resolve(name)))) {
      assertThat(cli.refuse("run", "@s.yaml", "-o", "@" + name)).contains("another run");
    }
    assertThat(cli.succeed("run", "@s.yaml", "-o", "@" + name)).contains(name);
  }
}
