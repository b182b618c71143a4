package dev.roughcast.points.gibbs;

import static dev.roughcast.points.MomentCheck.assertRefused;
import static dev.roughcast.points.MomentCheck.distance;
import static dev.roughcast.points.MomentCheck.model;
import static dev.roughcast.points.PatternFixtures.SQUARE;
import static dev.roughcast.points.PatternFixtures.simulation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.points.MomentCheck;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.testkit.PointProcessContract;
import dev.roughcast.testkit.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("study")
class PairwiseProcessTest extends PointProcessContract {
  private static final String TREND = "10 * exp(2 * x)";

  PairwiseProcessTest() {
    super(pairwise("min(1, r / 0.1)").with("count", 6).with("beta", TREND).with("steps", 200));
  }

  private static Spec pairwise(String interaction) {
    return model("pairwise-interaction", "interaction", interaction);
  }

  /**
   * The formula of Georgii, Nguyen and Zessin, which only the right law meets: a sum over the
   * points has the mean of an integral against the conditional intensity. It is checked for the
   * count, x, and pairs.
   */
  private static void assertGibbs(
      MomentCheck check, double radius, DoubleUnaryOperator interaction) {
    AxisBox box = AxisBox.around(check.window());
    int nodes = 60;
    double[][] residuals = new double[3][check.patterns().size()];
    for (int n = 0; n < check.patterns().size(); n++) {
      double[][] points = check.patterns().get(n);
      residuals[0][n] = points.length;
      residuals[1][n] = Arrays.stream(points).mapToDouble(u -> u[0]).sum();
      residuals[2][n] = MomentCheck.pairs(points, radius);
      for (int node = 0; node < nodes; node++) {
        double[] u = box.probe((long) n * nodes + node);
        double weight = check.contains(u) ? 10 * Math.exp(2 * u[0]) / nodes : 0;
        int neighbours = 0;
        for (double[] v : points) {
          if (distance(u, v) <= radius) {
            weight *= interaction.applyAsDouble(distance(u, v));
            neighbours++;
          }
        }
        residuals[0][n] -= weight;
        residuals[1][n] -= weight * u[0];
        residuals[2][n] -= weight * neighbours;
      }
    }
    for (int i = 0; i < 3; i++) {
      Statistics.assertMean(0, residuals[i], check.model() + ": residual " + i);
    }
  }

  private static double radius(int dimension) {
    return List.of(0.015, 0.1, 0.19).get(dimension - 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void straussFollowsATrendExactly(int dimension) {
    // The first is drawn by the coupling, and the second, which is milder, by clans of ancestors.
    for (double gamma : new double[] {0.4, 0.65}) {
      MomentCheck check =
          MomentCheck.of(
              model("strauss", "beta", TREND, "gamma", gamma, "radius", radius(dimension)),
              dimension,
              gamma < 0.5 ? 800 : 2500);
      assertThat(check.accuracy().exact()).isTrue();
      assertGibbs(check, radius(dimension), r -> gamma);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aFormulaMayRepelAndThenAttract(int dimension) {
    double radius = radius(dimension);
    Spec model =
        pairwise("(r > 0.5 * R) * 1.4 * r / R".replace("R", "" + radius))
            .with("radius", radius)
            .with("beta", TREND)
            .with("steps", 2500);
    assertGibbs(
        MomentCheck.of(model, dimension, 400),
        radius,
        r -> r > 0.5 * radius ? 1.4 * r / radius : 0);
  }

  /** Two points have the density beta(u) beta(v) h(u - v), which is integrated here. */
  @Test
  void aFixedCountFollowsTheTrend() {
    MomentCheck check =
        MomentCheck.of(
            pairwise("1 + 8 * exp(-r / 0.2)")
                .with("count", 2)
                .with("beta", TREND)
                .with("steps", 150),
            2,
            6000);
    SplittableRandom random = new SplittableRandom(1);
    double[] sums = new double[3];
    for (int i = 0; i < 500_000; i++) {
      double[] u = {random.nextDouble(), random.nextDouble(), 0};
      double[] v = {random.nextDouble(), random.nextDouble(), 0};
      double weight =
          check.contains(u) && check.contains(v)
              ? Math.exp(2 * (u[0] + v[0])) * (1 + 8 * Math.exp(-distance(u, v) / 0.2))
              : 0;
      sums[0] += weight;
      sums[1] += weight * (u[0] + v[0]);
      sums[2] += weight * distance(u, v);
    }
    Statistics.assertMean(
        sums[1] / sums[0], check.each(points -> points[0][0] + points[1][0]), "x");
    Statistics.assertMean(
        sums[2] / sums[0], check.each(points -> distance(points[0], points[1])), "the distance");
  }

  /**
   * The reference is spatstat's rmh for "straush" with this trend and hole: 1,000 patterns, 1,000
   * steps apart.
   */
  @Test
  void aHardCoreWithAttractionMatchesSpatstat() {
    Spec model =
        pairwise("1.3 * (r > 0.04)")
            .with("radius", 0.08)
            .with("beta", "12 + 48 * x")
            .with("steps", 2500);
    Sampler sampler =
        simulation(
                model,
                Map.of(
                    "wkt",
                    "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0), (0.4 0.4, 0.4 0.6, 0.6 0.6, 0.6 0.4, 0.4"
                        + " 0.4))"))
            .sampler(1);
    double[] sums = new double[2];
    for (int n = 0; n < 500; n++) {
      double[][] points = MomentCheck.rows(sampler.draw(n).points());
      sums[0] += points.length / 500.0;
      sums[1] += MomentCheck.pairs(points, 0.08) / 1000;
    }
    // Four standard errors of the difference from a mean of half as many.
    assertThat(sums[0]).isCloseTo(33.022, within(4 * Math.sqrt(3) * 0.179));
    assertThat(sums[1]).isCloseTo(10.913, within(4 * Math.sqrt(3) * 0.154));
  }

  @Test
  void lennardJonesHasACoreOfItsOwnAndAShortChainIsReported() {
    Spec model =
        pairwise("exp(-2 * ((0.05 / r)^12 - (0.05 / r)^6))").with("radius", 0.15).with("beta", 50);
    assertThat(simulation(model, SQUARE).plan().accuracy().bound().orElseThrow().met()).isTrue();
    Simulation hasty = simulation(model.with("steps", 60), SQUARE);
    assertThat(hasty.plan().accuracy().bound().orElseThrow().met()).isFalse();
    assertThat(hasty.sampler(1).draw(0).diagnostics()).containsKeys("unchangedShare", "driftScore");
  }

  @Test
  void aDensityThatMayNotBeIntegrableIsRefused() {
    assertRefused(
        pairwise("1 + exp(-r / 0.05)").with("beta", 50),
        "model.interaction",
        "has no finite integral");
    assertRefused(
        pairwise("30 * r").with("radius", 0.1).with("beta", 50),
        "model.interaction",
        "cannot be shown to have a finite integral");
    assertRefused(
        pairwise("1 + 9 * (abs(r - 0.05) < 1e-6)").with("beta", 50),
        "model.interaction",
        "has no finite integral");
    assertRefused(pairwise("1 + 1 / r^3").with("count", 5), "model.interaction", "no upper limit");
    assertRefused(pairwise("min(1, r - 0.1)").with("beta", 50), "model.interaction", "at least 0");
    assertRefused(
        pairwise("r > 0.5").with("count", 30).with("steps", 500), "model.count", "no room");
  }
}
