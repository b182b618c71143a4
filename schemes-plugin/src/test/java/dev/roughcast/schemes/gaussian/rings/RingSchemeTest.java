package dev.roughcast.schemes.gaussian.rings;

import static dev.roughcast.schemes.Globe.lonLat;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.matern;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.engine.Simulation;
import dev.roughcast.schemes.Globe;
import dev.roughcast.schemes.Models;
import dev.roughcast.testkit.ExactLaw;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RingSchemeTest {
  private static double gap(Simulation simulation, DoubleUnaryOperator ofChord) {
    ExactLaw law = new ExactLaw(simulation.plan());
    assertThat(law.largestPairDefect()).isLessThan(1e-12);
    return law.largestGap((a, b) -> ofChord.applyAsDouble(Globe.chord(simulation.domain(), a, b)));
  }

  private static int nodes(Simulation simulation) {
    return ((Number) simulation.plan().scheme().values().get("nodes")).intValue();
  }

  private static Simulation rings(Spec covariance, Map<String, Object> keys) {
    return Globe.simulate(gaussian(covariance).with("scheme", "rings"), keys);
  }

  @ParameterizedTest
  @CsvSource({
    "-180, -90, 180, 90, 9, 5, 8", // both poles, and a repeated column
    "0, -67.5, 320, 67.5, 9, 4, 9", // an odd circle, and no equator
    "150, 30, 210, 90, 5, 4, 24", // across the date line, up to a pole
    "-30, -50, 220, 10, 6, 3, 36", // a step of 50 closes after five turns
    "0, -90, 180, 0, 2, 2, 2"
  })
  void theCovarianceIsTheModelsAcrossTheDateLineAndThePoles(
      double west, double south, double east, double north, int width, int height, int nodes) {
    Simulation simulation =
        rings(
            matern(1.5, 0.7).with("nugget", 0.2), lonLat(west, south, east, north, width, height));
    assertThat(simulation.plan().accuracy().exact()).isTrue();
    assertThat(nodes(simulation)).isEqualTo(nodes);
    assertThat(gap(simulation, r -> (1 + r / 0.7) * Math.exp(-r / 0.7) + (r == 0 ? 0.2 : 0)))
        .isLessThan(1e-10);
  }

  @Test
  void aSmoothFieldHasFactorsOfLowRank() {
    Simulation simulation =
        rings(Spec.of("gaussian").with("scale", 3), lonLat(0, -90, 330, 90, 12, 9));
    assertThat(simulation.plan().accuracy().exact()).isTrue();
    assertThat(gap(simulation, r -> Math.exp(-r * r / 9))).isLessThan(1e-10);
  }

  @Test
  void theGreatCircleDistanceIsUsed() {
    Simulation simulation = rings(exponential(2), Globe.greatCircle(lonLat(0, -90, 300, 90, 6, 5)));
    assertThat(gap(simulation, r -> Math.exp(-Math.asin(r / 2)))).isLessThan(1e-7);
  }

  @Test
  void aSmallRegionWithAnyStepIsExactOnAShortCircle() {
    Simulation simulation = rings(exponential(0.02), lonLat(178, 40, 178 + Math.PI, 43, 7, 4));
    assertThat(simulation.plan().accuracy().exact()).isTrue();
    assertThat(nodes(simulation)).isLessThan(100);
    assertThat(gap(simulation, r -> Math.exp(-r / 0.02))).isLessThan(1e-10);
  }

  @Test
  void aStepThatIsChangedHasItsErrorStated() {
    Simulation simulation =
        Globe.simulate(
            gaussian(exponential(1)).with("scheme", "rings").with("tolerance", 0.05),
            lonLat(0, 10, 100 * Math.PI, 70, 9, 3));
    double gap = gap(simulation, r -> Math.exp(-r));
    assertThat(simulation.plan().accuracy().exact()).isFalse();
    assertThat(error(simulation.plan())).isBetween(gap - 1e-12, gap + 1e-9).isLessThan(0.05);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void timesAreFactoredWithTheLatitudes(int steps) {
    Spec covariance =
        Spec.of("formula").with("formula", "exp(-r / sqrt(1 + abs(t))) / (1 + abs(t))^1.5");
    Simulation simulation =
        rings(
            covariance.with("nugget", 0.1),
            Globe.with(
                lonLat(0, -90, 270, 90, 4, 5),
                "time",
                Map.of("min", 0, "max", steps - 1, "points", steps)));
    assertThat(simulation.plan().accuracy().exact()).isTrue();
    assertThat(
            new ExactLaw(simulation.plan())
                .largestGap(
                    (a, b) -> {
                      double r = Globe.chord(simulation.domain(), a % 20, b % 20);
                      double spread = 1 + Math.abs(a / 20 - b / 20);
                      return Math.exp(-r / Math.sqrt(spread)) / Math.pow(spread, 1.5)
                          + (r == 0 && spread == 1 ? 0.1 : 0);
                    }))
        .isLessThan(1e-10);
  }

  @Test
  void autoTakesIt() {
    Simulation simulation =
        Globe.simulate(gaussian(matern(1, 0.3)), lonLat(0, -90, 350, 90, 36, 19));
    assertThat(simulation.plan().scheme().type()).isEqualTo("rings");
  }

  @Test
  void aFlatGridIsRefused() {
    assertThatThrownBy(
            () ->
                Models.plan(gaussian(exponential(1)).with("scheme", "rings"), Models.grid(1, 4, 4)))
        .hasMessageContaining("on a sphere");
  }
}
