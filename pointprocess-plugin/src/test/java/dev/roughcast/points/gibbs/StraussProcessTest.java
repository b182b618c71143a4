package dev.roughcast.points.gibbs;

import static dev.roughcast.points.PatternFixtures.SQUARE;
import static dev.roughcast.points.PatternFixtures.assertSecondOrder;
import static dev.roughcast.points.PatternFixtures.measure;
import static dev.roughcast.points.PatternFixtures.pairs;
import static dev.roughcast.points.PatternFixtures.simulation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Points;
import dev.roughcast.engine.RunResult;
import dev.roughcast.testkit.PointProcessContract;
import dev.roughcast.testkit.Statistics;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("study")
class StraussProcessTest extends PointProcessContract {
  StraussProcessTest() {
    super(
        strauss(20, 0.5, 0.03),
        strauss(20, 1, 0.1).with("steps", 1500),
        Spec.of("strauss")
            .with("count", 9)
            .with("gamma", 2)
            .with("radius", 0.1)
            .with("steps", 300));
  }

  private static Spec strauss(double beta, double gamma, double radius) {
    return Spec.of("strauss").with("beta", beta).with("gamma", gamma).with("radius", radius);
  }

  /** The reference has its own standard errors, which add to ours. */
  @ParameterizedTest
  @CsvFileSource(resources = "/strauss_counts.csv", numLinesToSkip = 1)
  void bothMethodsMatchSpatstat(
      double beta, double gamma, double radius, double mean, double sd, int runs) {
    assertThat(simulation(strauss(beta, gamma, radius), SQUARE).plan().scheme().type())
        .isEqualTo("perfect");
    for (Spec model :
        List.of(strauss(beta, gamma, radius), strauss(beta, gamma, radius).with("steps", 6000))) {
      RunResult result = simulation(model, SQUARE).newRun().seed(1).samples(2500).start();
      double error = sd * Math.sqrt(1.0 / 2500 + 1.0 / runs);
      assertThat(result.mean()).isCloseTo(mean, within(5 * error));
      assertThat(result.sd()).isCloseTo(sd, within(5 * error / Math.sqrt(2)));
    }
  }

  /** The chapter's birth-and-death listing gives 88 points here, and not 100. */
  @Test
  void gammaOneIsPoisson() {
    Statistics.assertMean(
        100,
        measure(strauss(100, 1, 0.1).with("steps", 5000), 1000, Points::count),
        "the chain's count");
    assertSecondOrder(strauss(20, 1, 0.1), 20, 0.1, r -> 0);
  }

  @Test
  void aHardCoreHasNoClosePair() {
    for (Spec model :
        List.of(
            strauss(80, 0, 0.07),
            strauss(80, 0, 0.07).with("method", "metropolis"),
            strauss(1, 0, 0.07).with("count", 90))) {
      assertThat(measure(model, 10, points -> pairs(points, 0.07))).containsOnly(0);
    }
    assertThatThrownBy(
            () -> simulation(strauss(1, 0, 0.3).with("count", 90), SQUARE).newRun().start())
        .hasMessageContaining("found no room");
  }

  /** Two uniform points are within r with chance p = pi r^2 - 8 r^3 / 3 + r^4 / 2. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 4})
  void aFixedCountWeighsEachPairByGamma(double gamma) {
    double p = Math.PI * 0.16 - 8 * 0.064 / 3 + 0.0256 / 2;
    Statistics.assertMean(
        gamma * p / (gamma * p + 1 - p),
        measure(
            strauss(1, gamma, 0.4).with("count", 2).with("steps", 200),
            10_000,
            points -> Math.signum(pairs(points, 0.4))),
        "the chance of a pair");
  }

  @Test
  void aChainSaysHowFarItHasSettled() {
    RunResult hasty =
        simulation(strauss(2000, 0.5, 0.01).with("steps", 1500), SQUARE).newRun().seed(1).start();
    assertThat(hasty.warnings())
        .satisfiesExactly(
            planned -> assertThat(planned).contains("chainError"),
            seen -> assertThat(seen).contains("has not settled"));
    RunResult patient =
        simulation(strauss(2000, 0.5, 0.01).with("method", "metropolis"), SQUARE)
            .newRun()
            .seed(1)
            .start();
    assertThat(patient.warnings()).isEmpty();
    assertThat(patient.diagnostics().get("unchangedShare")).isLessThan(0.01);
  }

  /** Without interaction the count should be beta, which a short chain has not yet reached. */
  @ParameterizedTest
  @ValueSource(ints = {300, 1500})
  void aChainsErrorCoversWhatItsCountLacks(int steps) {
    Spec model = strauss(200, 1, 0.01).with("steps", steps);
    double count = Arrays.stream(measure(model, 200, Points::count)).average().orElseThrow();
    assertThat((Double) simulation(model, SQUARE).plan().accuracy().figures().get("chainError"))
        .isGreaterThan(Math.abs(count / 200 - 1));
  }

  @Test
  void refusesWhatItCannotDraw() {
    assertThatThrownBy(() -> simulation(strauss(100, 1.5, 0.1), SQUARE))
        .hasMessageContaining("model.gamma must be at most 1 without a count");
    assertThatThrownBy(
            () ->
                simulation(strauss(100, 0.1, 0.2).with("method", "perfect"), SQUARE)
                    .newRun()
                    .start())
        .hasMessageContaining("did not coalesce")
        .hasMessageContaining("metropolis");
  }
}
