package dev.roughcast.inference.roughness;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.analyze;
import static dev.roughcast.inference.EstimatorFixtures.figure;
import static dev.roughcast.inference.EstimatorFixtures.grid;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.Statistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FractalDimensionTest {
  @ParameterizedTest
  @ValueSource(strings = {"isotropic", "filter", "square-increment", "transect"})
  @Tag("study")
  void findsTheDimensionOfAFractionalSurface(String method, @TempDir Path folder) {
    Simulation surface =
        ROUGHCAST.plan(Spec.of("fractional-brownian").with("hurst", 0.3), grid(1, 150, 120));
    Path file = folder.resolve("a.npy");
    Statistics.assertMean(
        2.7,
        IntStream.range(0, 10)
            .mapToDouble(
                seed -> {
                  surface.newRun().seed(seed).output(file).start();
                  return figure(
                      analyze(Spec.of("roughness").with("method", method), file), "dimension");
                })
            .toArray(),
        method);
  }

  @Test
  void refusesAFlatRaster(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "1,1,1,1,1\n".repeat(5));
    assertThatThrownBy(() -> analyze(Spec.of("roughness"), file)).hasMessageContaining("all equal");
  }
}
