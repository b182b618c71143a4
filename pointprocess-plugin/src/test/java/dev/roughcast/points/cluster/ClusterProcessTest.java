package dev.roughcast.points.cluster;

import static dev.roughcast.points.PatternFixtures.SQUARE;
import static dev.roughcast.points.PatternFixtures.assertSecondOrder;
import static dev.roughcast.points.PatternFixtures.measure;
import static dev.roughcast.points.PatternFixtures.simulation;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.testkit.PointProcessContract;
import dev.roughcast.testkit.Statistics;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterProcessTest {
  private static Spec families(String type) {
    return Spec.of(type).with("parent-intensity", 6).with("mean-children", 5);
  }

  private static Spec hawkes(double scale) {
    return Spec.of("hawkes")
        .with("parent-intensity", 10)
        .with("mean-children", 0.6)
        .with("scale", scale);
  }

  private static Spec shotNoise(double alpha) {
    return Spec.of("shot-noise-cox")
        .with("alpha", alpha)
        .with("beta", 30 * Math.pow(0.3, alpha + 1))
        .with("lambda", 0.3)
        .with("kernel", Spec.of("gaussian").with("scale", 0.1));
  }

  /** The density of a normal step of this variance per axis. */
  private static double normal(double r, double variance) {
    return Math.exp(-r * r / (2 * variance)) / (2 * Math.PI * variance);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.04, 0.3, 5})
  void thomasIsStationaryAlsoWhenClustersAreWiderThanTheWindow(double scale) {
    assertSecondOrder(
        families("thomas").with("scale", scale), 30, 0.1, r -> normal(r, 2 * scale * scale) / 6);
  }

  @Test
  void aDiscOfChildrenHasTheLensAsItsPairCorrelation() {
    DoubleUnaryOperator lens =
        r ->
            r >= 0.4
                ? 0
                : 2
                    * (Math.acos(r / 0.4) - r / 0.4 * Math.sqrt(1 - r * r / 0.16))
                    / (Math.PI * Math.PI * 0.04 * 6);
    assertSecondOrder(families("matern-cluster").with("radius", 0.2), 30, 0.1, lens);
    assertSecondOrder(
        families("neyman-scott").with("kernel", Spec.of("disc").with("radius", 0.2)),
        30,
        0.1,
        lens);
  }

  /** The sum of two such Cauchy steps is one of twice the scale. */
  @Test
  void aHeavyTailedKernelNeedsNoCutOff() {
    assertSecondOrder(
        families("neyman-scott")
            .with("kernel", Spec.of("formula").with("formula", "(1 + (r / 0.05)^2)^-1.5")),
        30,
        0.1,
        r -> Math.pow(1 + r * r / 0.01, -1.5) / (2 * Math.PI * 0.01 * 6));
  }

  @Test
  void anAsymmetricKernelLeadsFromParentToChild() {
    Spec model =
        families("neyman-scott")
            .with("lineage", true)
            .with("kernel", Spec.of("formula").with("formula", "(x > 0) * exp(-20 * r)"));
    Statistics.assertMean(
        30 * 0.1 * 2 / Math.PI,
        measure(
            model,
            3000,
            points ->
                IntStream.range(0, points.count())
                    .mapToDouble(i -> points.axes()[0][i] - points.marks()[1][i])
                    .sum()),
        "the steps along x");
    assertThatThrownBy(
            () ->
                simulation(
                    model.with(
                        "kernel", Spec.of("formula").with("formula", "cos(9 * r) * exp(-r)")),
                    SQUARE))
        .hasMessageContaining("model.kernel: it is negative");
  }

  /** Two points are n steps apart in n + 1 ways, each of weight m^n. */
  @ParameterizedTest
  @ValueSource(doubles = {0.03, 0.5})
  void hawkesIsStationary(double scale) {
    assertSecondOrder(
        hawkes(scale),
        25,
        0.1,
        r ->
            IntStream.range(1, 30)
                    .mapToDouble(n -> (n + 1) * Math.pow(0.6, n) * normal(r, n * scale * scale))
                    .sum()
                / 25);
  }

  @Test
  void hawkesMarksItsGenerations() {
    Statistics.assertMean(
        10 * 0.36,
        measure(
            hawkes(0.2).with("lineage", true),
            4000,
            points ->
                (double)
                    Arrays.stream(points.marks()[3], 0, points.count())
                        .filter(g -> g == 2)
                        .count()),
        "generation 2");
    assertThatThrownBy(() -> simulation(hawkes(1).with("mean-children", 1), SQUARE))
        .hasMessageContaining("model.mean-children must be at least 0 and below 1");
  }

  /** The chapter's listing, whose last point never breeds, gives 12.2. */
  @Test
  void hawkesWithCentresInsideLetsEveryPointBreed() {
    Spec chapter =
        hawkes(0.02)
            .with("parent-intensity", 2)
            .with("mean-children", 0.9)
            .with("centres", "inside")
            .with("keep-outside", true);
    Statistics.assertMean(20, measure(chapter, 20_000, Points::count), "the count");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.5, 0, 2})
  @Tag("study")
  void theGFamilyHasItsSecondOrder(double alpha) {
    assertSecondOrder(shotNoise(alpha), 30, 0.1, r -> (alpha + 1) / 0.3 / 30 * normal(r, 0.01));
  }

  /** Given the intensity, the count is Poisson about its integral. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.5, 1})
  @Tag("study")
  void theIntensityLayerIsTheOneThatThePointsCameFrom(double alpha) {
    Sampler sampler = simulation(shotNoise(alpha).with("pixels", 16), SQUARE).sampler(1);
    double[] gaps =
        IntStream.range(0, 1500)
            .mapToObj(sampler::draw)
            .mapToDouble(
                sample ->
                    sample.points().count()
                        - Arrays.stream(sample.layer("intensity")).average().orElseThrow())
            .toArray();
    Statistics.assertMean(0, gaps, "the mean");
    Statistics.assertMean(30, Arrays.stream(gaps).map(gap -> gap * gap).toArray(), "the variance");
  }

  @Nested
  class Thomas extends PointProcessContract {
    Thomas() {
      super(families("thomas").with("scale", 0.1).with("lineage", true));
    }
  }

  @Nested
  class Matern extends PointProcessContract {
    Matern() {
      super(families("matern-cluster").with("radius", 0.1));
    }
  }

  @Nested
  class General extends PointProcessContract {
    General() {
      super(
          families("neyman-scott")
              .with(
                  "kernel",
                  Spec.of("power-exponential").with("exponent", -0.7).with("scale", 0.1)));
    }
  }

  @Nested
  class Hawkes extends PointProcessContract {
    Hawkes() {
      super(hawkes(0.1).with("lineage", true));
    }
  }

  @Nested
  class ShotNoise extends PointProcessContract {
    ShotNoise() {
      super(shotNoise(0).with("pixels", 6));
    }
  }
}
