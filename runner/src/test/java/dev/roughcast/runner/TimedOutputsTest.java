package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Format;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The field is x + 10 y + 100 t, so that each value says where and when it belongs. */
class TimedOutputsTest {
  private static final Roughcast ROUGHCAST = Roughcast.load();
  private static final Spec EXPONENTIAL = Spec.of("exponential");
  private static final Spec NOISE =
      Spec.of("gaussian")
          .with(
              "covariance",
              Spec.of("separable").with("space", EXPONENTIAL).with("time", EXPONENTIAL));
  private static final Spec LABELLED =
      Spec.of("transform").with("field", NOISE).with("formula", "x + 10 * y + 100 * t + 0 * value");
  private static final Map<String, Object> DATES =
      Map.of("min", "1970-01-02", "spacing", 0.5, "points", 3);

  @TempDir Path folder;

  private static Run run(Spec model, int side, Map<String, Object> time) {
    return ROUGHCAST
        .plan(
            Map.of(
                "model",
                model,
                "grid",
                Grid.spaced(new double[2], new double[] {1, 1}, new int[] {side, side - 1}),
                "time",
                time,
                "samples",
                2,
                "seed",
                1))
        .newRun();
  }

  private double[] read(Spec format, String name) throws IOException {
    return ROUGHCAST.create(Format.KIND, format, 2).readRaster(folder.resolve(name)).values();
  }

  @Test
  void everyStepReadsBackFromEveryRaster() throws IOException {
    Run run = run(LABELLED, 3, DATES).output("mean", folder.resolve("mean.zarr"));
    for (String name : List.of("a.npy", "a.nc", "a.zarr", "a.tif", "a.csv")) {
      run = run.output(folder.resolve(name));
    }
    run.start();
    for (int step = 0; step < 3; step++) {
      double time = 100 + 50 * step;
      double[] truth = DoubleStream.of(0, 1, 2, 10, 11, 12).map(place -> place + time).toArray();
      assertThat(read(Spec.of("npy").with("sample", 1).with("step", step), "a.npy"))
          .isEqualTo(truth);
      assertThat(read(Spec.of("netcdf").with("sample", 1).with("step", step), "a.nc"))
          .isEqualTo(truth);
      assertThat(read(Spec.of("zarr").with("sample", 1).with("step", step), "a.zarr"))
          .isEqualTo(truth);
      assertThat(read(Spec.of("zarr").with("step", step), "mean.zarr")).isEqualTo(truth);
      assertThat(read(Spec.of("geotiff").with("band", 4 + step), "a.tif")).isEqualTo(truth);
    }
    assertThat(Files.readAllLines(folder.resolve("a.csv")))
        .hasSize(37)
        .startsWith("sample,x,y,t,value", "0,0.0,0.0,1970-01-02,100.0")
        .contains("1,2.0,1.0,1970-01-02T12:00:00,162.0");
    assertThat(folder.resolve("a.zarr/time/.zattrs")).content().contains("hours since 1970-01-02");
    assertThatThrownBy(() -> read(Spec.of("netcdf"), "a.nc")).hasMessageContaining("--step N");
  }

  /** Eleven steps of this grid fill three chunks of four, the last in part. */
  @Test
  void aStoreThatLacksSomeStepsIsResumedToTheSameValues() throws IOException {
    Map<String, Object> time = Map.of("min", 0, "spacing", 1, "points", 11);
    Path store = folder.resolve("a.zarr");
    run(NOISE, 90, time).output(store).output(folder.resolve("a.npy")).start();
    Files.delete(store.resolve("field/1.2.0.0"));
    assertThat(run(NOISE, 90, time).output(store).resume().start().resumedShare()).isEqualTo(0.5);
    assertThat(read(Spec.of("zarr").with("sample", 1).with("step", 10), "a.zarr"))
        .isEqualTo(read(Spec.of("npy").with("sample", 1).with("step", 10), "a.npy"));
    assertThatThrownBy(() -> run(NOISE, 90, DATES).output(store).resume().start())
        .hasMessageContaining("another scenario");
  }

  @Test
  void theDiskMustHoldEveryStep() {
    for (String name : List.of("a.zarr", "a.nc", "a.csv")) {
      assertThatThrownBy(
              () ->
                  run(NOISE, 90, Map.of("min", 0, "spacing", 1, "points", 100_000))
                      .samples(1_000_000)
                      .output(folder.resolve(name))
                      .start())
          .hasMessageContaining("it would take");
    }
  }

  @Test
  void sitesKeepTheirOwnDates() throws IOException {
    Path sites =
        Files.writeString(
            folder.resolve("sites.csv"), "day,x,y\n1970-01-03,1,2\n1970-01-01T06:00,1,2\n");
    ROUGHCAST
        .plan(Map.of("model", LABELLED, "sites", Map.of("file", sites, "t", "day")))
        .newRun()
        .output(folder.resolve("a.csv"))
        .start();
    assertThat(Files.readAllLines(folder.resolve("a.csv")))
        .containsExactly(
            "sample,x,y,t,value",
            "0,1.0,2.0,1970-01-03,221.0",
            "0,1.0,2.0,1970-01-01T06:00:00,46.0");
  }
}
