package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Outputs that cannot fit are refused before they fill the disk. */
class DiskSpaceTest {
  private static final Map<String, Object> FIELD =
      Map.of(
          "model",
          Spec.of("moving-average").with("kernel", Spec.of("gaussian").with("scale", 1)),
          "grid",
          Grid.spaced(new double[2], new double[] {1, 1}, new int[] {200, 200}));
  private static final double SAMPLE_BYTES = 8 * 200 * 200;

  @TempDir Path folder;

  /** Ends a run that was not refused, long before it fills the disk. */
  private static final class Admitted extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private Run run(Map<String, Object> scenario, double samples, String... outputs) {
    Run run =
        Roughcast.load()
            .plan(scenario)
            .newRun()
            .seed(1)
            .samples((long) samples)
            .onProgress(
                (done, total) -> {
                  if (done > 8) {
                    throw new Admitted();
                  }
                });
    Arrays.stream(outputs).forEach(name -> run.output(folder.resolve(name)));
    return run;
  }

  /** Returns the samples whose bare values take a share of the free space. */
  private double filling(double share) throws IOException {
    return share * (double) Files.getFileStore(folder).getUsableSpace() / SAMPLE_BYTES;
  }

  private void assertRefused(Run run, String... words) {
    assertThatThrownBy(run::start)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is free there")
        .hasMessageContainingAll(words);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"a.zarr, 1.5", "a.npy, 1.5", "a.nc, 1.5", "a.vtk, 1.5", "a.csv, 0.5"})
  void aFieldIsRefusedInEveryFormat(String name, double share) throws IOException {
    assertRefused(run(FIELD, filling(share), name), name);
  }

  @Test
  void outputsThatFitOnlyApartAreRefusedTogether() throws IOException {
    assertThatThrownBy(run(FIELD, filling(0.7), "a.zarr")::start).isInstanceOf(Admitted.class);
    assertRefused(
        run(FIELD, filling(0.7), "a.zarr", "a.npy"), "a.zarr: it would take", "beside", "a.npy");
  }

  @Test
  void aStoreThatFitsOnceCompressedIsAdmitted() throws IOException {
    Map<String, Object> classes = new HashMap<>(FIELD);
    classes.put("model", Spec.of("threshold").with("field", FIELD.get("model")).with("level", 0));
    assertThatThrownBy(run(classes, filling(2), "a.zarr")::start).isInstanceOf(Admitted.class);
  }

  @Test
  void oneSampleInTilesIsRefused() {
    Map<String, Object> huge = new HashMap<>(FIELD);
    huge.put(
        "grid",
        Grid.spaced(new double[2], new double[] {1, 1}, new int[] {100_000_000, 100_000_000}));
    huge.put("tile", 64);
    assertRefused(run(huge, 1, "a.zarr"), " PB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.csv", "a.geojson"})
  void patternsAreRefusedByTheFirstFew(String name) {
    Map<String, Object> pattern =
        Map.of(
            "model",
            Spec.of("poisson").with("intensity", 100),
            "window",
            Map.of("min", List.of(0, 0), "max", List.of(1, 1)));
    assertRefused(run(pattern, 1e15, name), name);
  }
}
