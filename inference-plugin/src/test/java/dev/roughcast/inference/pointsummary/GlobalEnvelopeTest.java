package dev.roughcast.inference.pointsummary;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.analyze;
import static dev.roughcast.inference.EstimatorFixtures.column;
import static dev.roughcast.inference.EstimatorFixtures.figure;
import static dev.roughcast.inference.EstimatorFixtures.simulate;
import static dev.roughcast.inference.EstimatorFixtures.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobalEnvelopeTest {
  private static final Map<String, Object> BOX = Map.of("min", List.of(0, 0), "max", List.of(1, 1));

  @TempDir Path folder;

  private Path pattern(Spec model, long seed) {
    Window window =
        ROUGHCAST.create(
            Window.KIND, Spec.of("box").with("min", List.of(0, 0)).with("max", List.of(1, 1)), 2);
    return simulate(model, window, seed, folder.resolve("p.csv"));
  }

  @Test
  void aKernelDoesNotGiveTheSimulationsATrend() {
    Spec keys =
        Spec.of("envelope").with("window", BOX).with("simulations", 19).with("intensity", "kernel");
    Path points = pattern(Spec.of("poisson").with("intensity", 100), 1);
    assertThat(analyze(keys, points).warnings().toString()).contains("have no trend");
  }

  @Test
  void theLengthOfAnExtremeRankBreaksTies() {
    // Each of the first three is the most extreme somewhere, but the first is so twice.
    double[] observed = {9, 9, 2};
    List<double[]> others =
        List.of(
            new double[] {0, 3, 3},
            new double[] {3, 2, 9},
            new double[] {2, 0, 4},
            new double[] {4, 4, 0});
    RankEnvelope envelope = RankEnvelope.of(observed, others, 0.2);
    assertThat(envelope.pValue()).isEqualTo(0.2);
    assertThat(envelope.upper()).containsExactly(4, 4, 9);
    assertThat(envelope.outside(observed)).containsExactly(1, 1, 0);
  }

  @Test
  void theLatticeStaysCloseToTheExactK() {
    Path file =
        pattern(
            Spec.of("thomas")
                .with("parent-intensity", 100)
                .with("mean-children", 20)
                .with("scale", 0.03),
            1);
    Estimate test = analyze(Spec.of("envelope").with("window", BOX).with("simulations", 19), file);
    double[] exact =
        column(
            analyze(Spec.of("k").with("window", BOX).with("bins", 50), file), "k", "translation");
    double[] rounded = column(test, "envelope", "observed");
    assertThat(test.figures()).containsKey("rounding").containsEntry("pValue", 0.05);
    assertThat(test.figures().get("verdict")).asString().contains("more pairs");
    // Rounding moves a fifth or so of the first class's 500 pairs, in or out: an error of 2% at
    // most.
    for (int n = 0; n < exact.length; n++) {
      assertThat(rounded[n]).isCloseTo(exact[n], withinPercentage(4.0 / (n + 1)));
    }
  }

  @Test
  void aModelOfNamedTypesIsTestedByThoseNames() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path file =
        Files.writeString(
            folder.resolve("typed.csv"),
            IntStream.range(0, 200)
                .mapToObj(
                    n ->
                        (n % 2 + random.nextDouble()) / 2
                            + ","
                            + random.nextDouble()
                            + (n % 2 == 0 ? ",oak" : ",ash"))
                .collect(Collectors.joining("\n", "x,y,type\n", "\n")));
    BiFunction<String, String, Estimate> against =
        (oak, ash) ->
            analyze(
                Spec.of("envelope")
                    .with("window", BOX)
                    .with("summary", "density")
                    .with("from", "oak")
                    .with("simulations", 39)
                    .with(
                        "against",
                        Spec.of("multitype")
                            .with(
                                "types",
                                List.of(
                                    Map.of(
                                        "name",
                                        "ash",
                                        "process",
                                        Spec.of("poisson").with("intensity", ash)),
                                    Map.of(
                                        "name",
                                        "oak",
                                        "process",
                                        Spec.of("poisson").with("intensity", oak))))),
                file);
    assertThat(against.apply("200 * (x < 0.5)", "200 * (x > 0.5)").figures())
        .containsEntry("rejected", false);
    assertThat(against.apply("200 * (x > 0.5)", "200 * (x < 0.5)").figures())
        .containsEntry("rejected", true);
  }

  @ParameterizedTest
  @CsvSource({"k, true", "nearest-neighbour, false"})
  @Tag("study")
  void rejectsATrueModelOnceInTwenty(String summary, boolean clustered) throws IOException {
    Spec model =
        clustered
            ? Spec.of("thomas")
                .with("parent-intensity", 15)
                .with("mean-children", 4)
                .with("scale", 0.05)
            : Spec.of("poisson").with("intensity", 60);
    Window window =
        ROUGHCAST.create(
            Window.KIND, Spec.of("box").with("min", List.of(0, 0)).with("max", List.of(1, 1)), 2);
    Sampler truth = ROUGHCAST.plan(model, window).sampler(-1);
    Spec test =
        Spec.of("envelope")
            .with("window", BOX)
            .with("summary", summary)
            .with("simulations", 39)
            .with("bins", 20);
    int runs = 1000;
    int rejected = 0;
    for (int run = 0; run < runs; run++) {
      Points points = truth.draw(run).points();
      Path file =
          table(
              folder.resolve("p.csv"),
              "x,y",
              IntStream.range(0, points.count())
                  .mapToObj(i -> new double[] {points.axes()[0][i], points.axes()[1][i]}));
      rejected +=
          figure(
                      analyze(
                          (clustered ? test.with("against", model) : test).with("seed", run), file),
                      "pValue")
                  <= 0.05
              ? 1
              : 0;
    }

    assertThat((double) rejected / runs).isCloseTo(0.05, within(3 * Math.sqrt(0.05 * 0.95 / runs)));
  }
}
