package dev.roughcast.inference.patternfit;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.figure;
import static dev.roughcast.inference.EstimatorFixtures.fit;
import static dev.roughcast.inference.EstimatorFixtures.table;
import static dev.roughcast.inference.patternfit.Patterns.BOX;
import static dev.roughcast.inference.patternfit.Patterns.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.engine.Estimation;
import dev.roughcast.testkit.Statistics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StraussFitTest {
  private static final Spec FIT = Spec.of("strauss").with("window", BOX);

  @TempDir Path folder;

  private static Spec strauss(Object beta, double gamma) {
    return Spec.of("strauss").with("beta", beta).with("gamma", gamma).with("radius", 0.05);
  }

  @Test
  void aHardCoreHasItsCountOverTheFreeArea() throws IOException {
    Path points =
        table(
            folder.resolve("p.csv"),
            "x,y",
            Stream.of(new double[] {0.3, 0.3}, new double[] {0.7, 0.35}, new double[] {0.5, 0.7}));
    for (String correction : List.of("border", "none")) {
      Estimate estimate =
          fit(FIT.with("radius", 0.1).with("correction", correction), points).estimate();
      double free = (correction.equals("none") ? 1 : 0.64) - 3 * Math.PI * 0.01;
      assertThat(figure(estimate, "gamma")).isZero();
      assertThat(figure(estimate, "beta")).isCloseTo(3 / free, withinPercentage(0.2));
    }
  }

  @Test
  void theProfileFindsTheRadiusAndAMissingTrendIsNamed() throws IOException {
    Path points = new Patterns(folder).draw(strauss("500 * exp(-3 * x)", 0.2), BOX);
    Estimate estimate = fit(FIT.with("drift", List.of("x")), points).estimate();
    assertThat(figure(estimate, "radius")).isCloseTo(0.05, withinPercentage(10));
    assertThat(estimate.warnings()).isEmpty();
    assertThat(fit(FIT.with("radius", 0.05), points).estimate().warnings().toString())
        .contains("such a trend hides");
  }

  @Test
  void theScenarioGoesOnBeyondTheWindowIfTheFitAssumesSo() throws IOException {
    Path points = new Patterns(folder).draw(strauss(200, 0.2), BOX);
    Spec keys = FIT.with("radius", 0.05);
    assertThat(fit(keys, points).estimate().scenario().toString()).contains("margin=0.1");
    assertThat(fit(keys.with("correction", "none"), points).estimate().scenario().toString())
        .doesNotContain("margin");
    Estimation rooted = fit(keys.with("drift", List.of("sqrt(x)")), points);
    assertThat(rooted.estimate().warnings().toString()).contains("just outside the window");
    assertThat(ROUGHCAST.plan(rooted.scenario().orElseThrow()).sampler(1).draw(0).points().count())
        .isPositive();
  }

  @Test
  void clustersHoldGammaAtOneAndTheScenarioStillRuns() throws IOException {
    Spec truth =
        Spec.of("thomas").with("parent-intensity", 20).with("mean-children", 8).with("scale", 0.02);
    Path points = new Patterns(folder).draw(truth, BOX);
    Estimation fitted = fit(FIT.with("radius", 0.05), points);
    assertThat(figure(fitted.estimate(), "gamma")).isEqualTo(1);
    assertThat(fitted.estimate().warnings().toString()).contains("do not repel");
    assertThat(ROUGHCAST.plan(fitted.scenario().orElseThrow()).sampler(1).draw(0).points().count())
        .isPositive();
    assertThatThrownBy(() -> fit(FIT.with("radius", 0.6), points))
        .hasMessageContaining("--correction none");
  }

  @Test
  @Tag("study")
  void patternsOfTheWrittenScenarioGiveTheFitBackWithinItsErrors() throws IOException {
    Patterns patterns = new Patterns(folder);
    Spec keys = FIT.with("radius", 0.05).with("drift", List.of("x"));
    Estimation first = fit(keys, patterns.draw(strauss("400 * exp(-x)", 0.5), BOX));
    List<Estimate> again = patterns.refits(first.scenario().orElseThrow(), keys, 30);
    for (String term : List.of("intercept", "x")) {
      double truth = named(first.estimate(), "coefficients", term);
      double[] scores =
          again.stream()
              .mapToDouble(
                  own ->
                      (named(own, "coefficients", term) - truth)
                          / named(own, "standardErrors", term))
              .toArray();
      Statistics.assertMean(0, scores, term);
      Statistics.assertMean(1, Arrays.stream(scores).map(z -> z * z).toArray(), term + " squared");
    }
    Statistics.assertMean(
        figure(first.estimate(), "gamma"),
        again.stream().mapToDouble(own -> figure(own, "gamma")).toArray(),
        "gamma");
  }

  @Test
  void aLatticeGetsTheLargestRadiusThatLeavesRoom() throws IOException {
    Path points =
        table(
            folder.resolve("p.csv"),
            "x,y",
            IntStream.range(0, 64)
                .mapToObj(n -> new double[] {(n % 8 + 0.5) / 8, (Math.floorDiv(n, 8) + 0.5) / 8}));
    Estimate estimate = fit(FIT.with("max-radius", 0.12), points).estimate();
    assertThat(figure(estimate, "radius")).isBetween(0.08, Math.sqrt(0.5) / 8);
    assertThat(estimate.warnings().toString()).contains("packed so evenly");
  }
}
