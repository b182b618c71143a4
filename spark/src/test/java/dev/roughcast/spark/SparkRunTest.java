package dev.roughcast.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.engine.Parts;
import dev.roughcast.engine.Reservation;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark in local mode gives the bytes of one process. */
class SparkRunTest {
  private static final JavaSparkContext SPARK =
      new JavaSparkContext(
          new SparkConf()
              .setMaster("local[2, 2]")
              .setAppName("test")
              .set("spark.ui.enabled", "false")
              .set("spark.driver.host", "127.0.0.1")
              .set("spark.driver.bindAddress", "127.0.0.1"));
  private static final Grid GRID =
      Grid.spaced(new double[] {-20, 5}, new double[] {1, 1}, new int[] {90, 70});
  @TempDir Path folder;

  @AfterAll
  static void stop() {
    SPARK.close();
  }

  private Simulation tiled(long seed) throws IOException {
    Path sigma =
        Files.writeString(
            folder.resolve("sigma-" + folder.getFileName() + ".csv"), "1,2,3,4,5\n6,7,8,9,10\n");
    return Roughcast.load()
        .plan(
            Map.of(
                "grid",
                GRID,
                "tile",
                32,
                "samples",
                3,
                "seed",
                seed,
                "model",
                Spec.of("moving-average")
                    .with("kernel", Spec.of("matern").with("smoothness", 0.4).with("scale", 2))
                    .with(
                        "volatility", Spec.of("raster").with("file", sigma).with("spacing", 10))));
  }

  private Map<String, String> entries(String store) throws IOException {
    Map<String, String> entries = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder.resolve(store))) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        entries.put(
            folder.resolve(store).relativize(file).toString(),
            HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return entries;
  }

  private String at(String store) {
    return folder.resolve(store).toString();
  }

  @Test
  void tilesAndLayersAcrossSamplesAreThoseOfOneProcess() throws IOException {
    RunResult alone =
        tiled(1)
            .newRun()
            .output(folder.resolve("a.zarr"))
            .output("sd", folder.resolve("a-sd.zarr"))
            .start();
    RunResult spread =
        SparkRun.run(SPARK, tiled(1), Map.of(at("b.zarr"), "field", at("b-sd.zarr"), "sd"), false);
    assertThat(entries("b.zarr")).hasSizeGreaterThan(27).isEqualTo(entries("a.zarr"));
    assertThat(entries("b-sd.zarr")).isEqualTo(entries("a-sd.zarr"));
    assertEquals(alone.sd(), spread.sd(), 1e-10);
  }

  @Test
  void aModelThatIsNotAddressableIsSpreadBySamples() throws IOException {
    Simulation simulation =
        Roughcast.load()
            .plan(
                Map.of(
                    "grid",
                    GRID,
                    "samples",
                    7,
                    "seed",
                    1,
                    "model",
                    Spec.of("gaussian")
                        .with("covariance", Spec.of("exponential").with("scale", 3))));
    simulation.newRun().output(folder.resolve("a.zarr")).start();
    SparkRun.run(SPARK, simulation, Map.of(at("b.zarr"), "field"), false);
    assertThat(entries("b.zarr")).isEqualTo(entries("a.zarr"));
  }

  @Test
  void aStoreIsResumedByItsOwnScenarioAlone() throws IOException {
    Map<String, String> outputs = Map.of(at("a.zarr"), "field");
    SparkRun.run(SPARK, tiled(1), outputs, false);
    Map<String, String> whole = entries("a.zarr");
    Files.delete(folder.resolve("a.zarr/field/1.2.0"));
    assertThatThrownBy(() -> SparkRun.run(SPARK, tiled(2), outputs, true))
        .hasMessageContaining("its seed is 1, not 2");
    assertThat(SparkRun.run(SPARK, tiled(1), outputs, true).resumedShare()).isGreaterThan(0.9);
    assertThat(entries("a.zarr")).isEqualTo(whole);
  }

  @Test
  void aPartThatIsDoneTwiceChangesNothing() throws IOException {
    Parts parts =
        tiled(1)
            .newRun()
            .output("field", "a.zarr", HadoopStore.at(at("a.zarr"), SPARK.hadoopConfiguration()))
            .split();
    parts.run(0, 4);
    Map<String, String> once = entries("a.zarr");
    parts.run(2, 3);
    assertThat(entries("a.zarr")).isEqualTo(once).doesNotContainKeys(".zgroup", "field/.zarray");
  }

  @Test
  @SuppressWarnings("try") // the resource only holds the output
  void anOutputThatOneProcessHoldsIsRefusedByAnyName() throws IOException {
    Files.createSymbolicLink(folder.resolve("link.zarr"), Path.of("a.zarr"));
    Map<String, String> outputs = Map.of("file:" + at("link.zarr"), "field");
    try (Reservation unused = Reservation.of(List.of(folder.resolve("a.zarr")))) {
      assertThatThrownBy(() -> SparkRun.run(SPARK, tiled(1), outputs, false))
          .hasMessageContaining("another run is writing it");
    }
    SparkRun.run(SPARK, tiled(1), outputs, false);
    assertThat(entries("a.zarr")).containsKey(".zmetadata");
    assertThat(folder.resolve("link.zarr")).isSymbolicLink();
  }

  @Test
  void aStoreThatCannotFitIsRefusedAndLeavesNothing() {
    Simulation huge =
        Roughcast.load()
            .plan(
                Map.of(
                    "grid",
                    GRID,
                    "samples",
                    1L << 50,
                    "model",
                    Spec.of("gaussian").with("covariance", Spec.of("exponential"))));
    assertThatThrownBy(() -> SparkRun.run(SPARK, huge, Map.of(at("a.zarr"), "field"), false))
        .hasMessageContaining("is free there");
    assertThat(folder).isEmptyDirectory();
  }
}
