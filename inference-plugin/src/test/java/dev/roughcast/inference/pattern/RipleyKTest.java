package dev.roughcast.inference.pattern;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.analyze;
import static dev.roughcast.inference.EstimatorFixtures.column;
import static dev.roughcast.inference.EstimatorFixtures.figure;
import static dev.roughcast.inference.EstimatorFixtures.fit;
import static dev.roughcast.inference.EstimatorFixtures.simulate;
import static dev.roughcast.inference.EstimatorFixtures.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Window;
import dev.roughcast.engine.Estimation;
import dev.roughcast.testkit.Statistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values of K are from spatstat 3.0's Kest on the same points. */
class RipleyKTest {
  private static final Map<String, Object> BOX = Map.of("min", List.of(0, 0), "max", List.of(2, 1));
  @TempDir Path folder;

  private Estimate k(Object window) throws IOException {
    return analyze(
        Spec.of("k").with("window", window).with("max-distance", 0.4).with("bins", 4),
        table(
            folder.resolve("a.csv"),
            "x,y",
            IntStream.rangeClosed(1, 80)
                .mapToObj(
                    n ->
                        new double[] {2 * Math.pow(n * 0.6180339887 % 1, 2), n * n * 0.3819 % 1})));
  }

  @Test
  void matchesSpatstatInABox() throws IOException {
    assertArrayEquals(
        new double[] {0.037568445322, 0.167353409933, 0.357650875700, 0.633774785078},
        column(k(BOX), "k", "isotropic"),
        1e-10);
    assertArrayEquals(
        new double[] {0.030951758755, 0.136756637233, 0.296647179848, 0.527772300547},
        column(k(BOX), "k", "translation"),
        1e-10);
  }

  @Test
  void matchesSpatstatInAPolygon() throws IOException {
    Estimate estimate =
        k(
            Map.of(
                "file",
                Files.writeString(
                    folder.resolve("w.wkt"), "POLYGON ((0 0, 2.5 0, 2 1, 0 1.5, 0 0))")));
    assertArrayEquals(
        new double[] {0.050819480593, 0.215334558459, 0.446914134426, 0.775639248052},
        column(estimate, "k", "isotropic"),
        1e-10);
    // Both programs take the overlap from pixels, spatstat from 128 to a side.
    assertArrayEquals(
        new double[] {0.042257104716, 0.184741163895, 0.396270177918, 0.695348608384},
        column(estimate, "k", "translation"),
        0.8 / 128);
  }

  @Test
  void refusesAWindowThatLeavesPointsOut() {
    assertThatThrownBy(() -> k(Map.of("min", List.of(0, 0), "max", List.of(1, 1))))
        .hasMessageContaining("leaves out");
  }

  private Path pattern(Spec model, long seed) {
    return simulate(
        model,
        ROUGHCAST.create(
            Window.KIND, Spec.of("box").with("min", List.of(0, 0)).with("max", List.of(2, 1)), 2),
        seed,
        folder.resolve("p.csv"));
  }

  @ParameterizedTest
  @CsvSource({"thomas, scale", "matern-cluster, radius"})
  @Tag("study")
  void minimumContrastRecoversClustersAndTheEnvelopeRejectsPoisson(String name, String size) {
    Spec truth =
        Spec.of(name).with("parent-intensity", 200).with("mean-children", 6).with(size, 0.01);
    List<Estimation> fits =
        IntStream.range(0, 12)
            .mapToObj(
                seed ->
                    fit(
                        Spec.of("cluster")
                            .with("model", name)
                            .with("window", BOX)
                            .with("max-distance", 0.05),
                        pattern(truth, seed)))
            .toList();
    truth
        .values()
        .forEach(
            (key, value) ->
                Statistics.assertMean(
                    ((Number) value).doubleValue(),
                    fits.stream().mapToDouble(own -> figure(own.estimate(), key)).toArray(),
                    key));
    assertThat(
            ROUGHCAST
                .plan(fits.get(0).scenario().orElseThrow())
                .sampler(1)
                .draw(0)
                .points()
                .count())
        .isPositive();
    Spec k = Spec.of("k").with("window", BOX).with("max-distance", 0.05).with("simulations", 19);
    assertThat(
            figure(
                analyze(
                    k.with("envelope", Spec.of("poisson").with("intensity", 1200)),
                    pattern(truth, 0)),
                "pValue"))
        .isEqualTo(0.05);
  }

  @Test
  void aPoissonPatternIsNotPassedOffAsClustered() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int warned = 0;
    for (int n = 0; n < 20; n++) {
      Path file =
          table(
              folder.resolve("p.csv"),
              "x,y",
              Stream.generate(() -> random.doubles(2).toArray()).limit(200));
      warned +=
          fit(Spec.of("cluster"), file)
                  .estimate()
                  .warnings()
                  .toString()
                  .contains("shows no clusters")
              ? 1
              : 0;
    }
    // At a level of 5%, more than three misses in twenty have a chance of 2%.
    assertThat(warned).isGreaterThanOrEqualTo(17);
  }
}
