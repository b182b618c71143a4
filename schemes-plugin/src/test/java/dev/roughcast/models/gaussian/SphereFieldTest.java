package dev.roughcast.models.gaussian;

import static dev.roughcast.schemes.Globe.lonLat;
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
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which covariances are valid is from Gneiting (2013), Tables 1 and 2. */
class SphereFieldTest {
  private static final Map<String, Object> GRID = lonLat(-180, -90, 180, 90, 5, 4);

  private static void assertValid(Spec covariance, Map<String, Object> keys) {
    assertThat(Globe.simulate(gaussian(covariance), keys).plan().accuracy().exact())
        .as("%s", covariance)
        .isTrue();
  }

  private static void assertRefused(Spec covariance, Map<String, Object> keys, String remedy) {
    assertThatThrownBy(() -> Globe.simulate(gaussian(covariance), keys), "%s", covariance)
        .hasMessageContaining(remedy);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.1, 1, 3})
  void theGreatCircleTakesRoughOrCompactCovariancesAlone(double scale) {
    Map<String, Object> keys = Globe.greatCircle(GRID);
    for (String type : List.of("exponential", "spherical", "wendland")) {
      assertValid(Spec.of(type).with("scale", scale), keys);
    }
    assertValid(matern(0.3, scale), keys);
    assertRefused(matern(0.6, scale), keys, "remove sphere.distance");
    assertRefused(matern(1.5, scale), keys, "remove sphere.distance");
    assertRefused(Spec.of("gaussian").with("scale", scale), keys, "remove sphere.distance");
  }

  @Test
  void aFormulaIsJudgedByItsLegendreCoefficients() {
    Map<String, Object> keys = Globe.greatCircle(GRID);
    assertValid(Models.formula("exp(cos(r) - 1)"), keys);
    assertRefused(Models.formula("cos(2 * r)"), keys, "not a valid covariance");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.1, 1, 30})
  void theChordTakesWhatIsValidInSpace(double scale) {
    for (String type : List.of("gaussian", "spherical", "wendland", "hole-effect")) {
      assertValid(Spec.of(type).with("scale", scale), GRID);
    }
    assertValid(matern(0.1, scale), GRID);
    assertValid(matern(2.5, scale), GRID);
    assertRefused(
        Spec.of("hole-effect").with("scale", scale / 100).with("damping", 1), GRID, "3-D");
  }

  @Test
  void whatHasADirectionOrIsOnlyPlanarIsRefused() {
    assertRefused(Spec.of("circular").with("scale", 0.3), GRID, "spherical");
    assertRefused(exponential(1).with("anisotropy", Map.of("ratios", 0.5)), GRID, "anisotropy");
    assertRefused(Models.formula("exp(-abs(x) - abs(y))"), GRID, "direction");
    assertRefused(
        Spec.of("varying-matern").with("smoothness", 1).with("scale", "1"), GRID, "modulated");
    assertRefused(
        Spec.of("advected").with("space", exponential(1)).with("velocity", List.of(1, 0)),
        Globe.with(GRID, "time", Map.of("min", 0, "max", 1, "points", 2)),
        "use gneiting or separable");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cholesky", "nearest-neighbour"})
  void twoNamesOfOnePlaceShareTheNugget(String scheme) {
    Simulation simulation =
        Globe.simulate(
            gaussian(exponential(1).with("nugget", 0.5)).with("scheme", scheme),
            lonLat(-0.1, -90, 359.9, 90, 5, 4));
    assertThat(
            new ExactLaw(simulation.plan())
                .largestGap(
                    (a, b) -> {
                      double r = Globe.chord(simulation.domain(), a, b);
                      return Math.exp(-r) + (r == 0 ? 0.5 : 0);
                    }))
        .isLessThan(1e-9);
  }
}
