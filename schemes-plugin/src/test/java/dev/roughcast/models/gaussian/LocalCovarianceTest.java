package dev.roughcast.models.gaussian;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.lag;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Simulation;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.schemes.GaussianLaw;
import dev.roughcast.testkit.ExactLaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Covariances of both places. The constants are from SciPy, by the paper's form with matrices. */
class LocalCovarianceTest {
  private static final Spec VARYING =
      Spec.of("varying-matern")
          .with("smoothness", 0.8)
          .with("scale", "1 + x / 2")
          .with("variance", "2 + x^2")
          .with("nugget", 0.3);

  @ParameterizedTest
  @CsvSource({"1, 1.872526627478", "2, 1.543244733843", "3, 1.166954410642"})
  void aVaryingMaternIsPaciorekAndSchervishs(int dimension, double expected) {
    Sites pair = Sites.of(Arrays.copyOf(new double[][] {{0.5, 3}, {1, 2}, {-1, 0.5}}, dimension));
    Plan plan = plan(gaussian(VARYING), pair);
    ExactLaw law = new ExactLaw(plan);
    assertThat(plan.accuracy().exact()).isTrue();
    assertThat(law.covariance(0, 1)).isCloseTo(expected, within(1e-10));
    assertThat(law.covariance(0, 0)).isCloseTo(2.55, within(1e-10));
    assertThat(law.covariance(1, 1)).isCloseTo(11.3, within(1e-10));
  }

  @Test
  void withConstantsItIsAMatern() {
    Map<String, Object> turned = Map.of("ratios", 0.3, "angles", 30);
    Spec constant =
        Spec.of("varying-matern").with("smoothness", 1.3).with("scale", 0.4).with("variance", 2);
    Plan plan = plan(gaussian(constant.with("anisotropy", turned)), grid(0.1, 5, 4));
    assertThat(
            GaussianLaw.gap(
                plan,
                matern(1.3, 0.4).with("variance", 2).with("anisotropy", turned),
                grid(0.1, 5, 4)))
        .isLessThan(1e-10);
  }

  @Test
  void isConditionedLikeAnyOther(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("data.csv"), "x,y,value\n0,0,1\n2,1,-2\n4,0.5,0.5\n");
    Simulation simulation =
        ROUGHCAST.plan(
            gaussian(VARYING).with("condition", Map.of("file", file, "value", "value")),
            grid(1, 4, 2));
    ExactLaw law = new ExactLaw(simulation.plan());
    Sample sample = simulation.sampler(1).draw(0);
    assertThat(law.mean(5)).isCloseTo(-0.500957992218, within(1e-9));
    assertThat(sample.layer("kriging-mean")[3]).isCloseTo(-0.534601841059, within(1e-9));
    assertThat(law.covariance(5, 5)).isCloseTo(1.898863500542, within(1e-9));
    assertThat(law.covariance(5, 3)).isCloseTo(-0.011589590255, within(1e-9));
    assertThat(sample.layer("kriging-variance")[3]).isCloseTo(3.459437283854, within(1e-9));
    assertThat(sample.field()[6]).isCloseTo(-2, within(1e-9));
  }

  @Test
  void aFormulaOfBothPlacesGivesBrownianMotion() {
    ExactLaw law =
        new ExactLaw(plan(gaussian(formula("min(tx, sx)").with("variance", 3)), grid(0.5, 7)));
    assertThat(law.largestGap((a, b) -> 3 * 0.5 * Math.min(a, b))).isLessThan(1e-12);
  }

  @Test
  void combinesWithStationaryParts() {
    Spec growing = formula("(1 + tx) * (1 + sx)");
    Spec fading = exponential(2).with("nugget", 0.5);
    ExactLaw product =
        new ExactLaw(
            plan(
                gaussian(Spec.of("product").with("factors", List.of(growing, fading))),
                grid(1, 5)));
    ExactLaw sum =
        new ExactLaw(
            plan(gaussian(Spec.of("sum").with("terms", List.of(growing, fading))), grid(1, 5)));
    IntToDoubleFunction part = lag -> lag == 0 ? 1.5 : Math.exp(-Math.abs(lag) / 2.0);
    assertThat(product.largestGap((a, b) -> (1 + a) * (1 + b) * part.applyAsDouble(a - b)))
        .isLessThan(1e-10);
    assertThat(sum.largestGap((a, b) -> (1 + a) * (1 + b) + part.applyAsDouble(a - b)))
        .isLessThan(1e-10);
  }

  @Test
  void nearestNeighboursReportTheirErrorAsAShareOfTheLargestVariance() {
    Sites sites = sites(60, 1);
    double[] x = Places.of(sites).x();
    Plan plan =
        plan(
            gaussian(formula("(1 + tx) * (1 + sx) * (1 + 5 * r) * exp(-5 * r)"))
                .with("scheme", Spec.of("nearest-neighbour").with("neighbours", 2)),
            sites);
    double gap =
        new ExactLaw(plan)
            .largestGap(
                (a, b) -> {
                  double r = Math.abs(lag(sites, a, b)[0]);
                  return (1 + x[a]) * (1 + x[b]) * (1 + 5 * r) * Math.exp(-5 * r);
                });
    assertThat(error(plan))
        .isGreaterThan(1e-3)
        .isCloseTo(gap / Math.pow(1 + Arrays.stream(x).max().orElseThrow(), 2), within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({
    "(1 + tx) * exp(-r), the other way round",
    "exp(-r^3) + 0.01 * tx * sx, not positive semi-definite",
    "(tx + sx - 1) * exp(-r), the variance is -1",
    "1 / (tx * sx), must be finite"
  })
  void refusesAFormulaThatIsNoCovariance(String text, String reason) {
    assertThatThrownBy(() -> plan(gaussian(formula(text)), grid(0.2, 12, 10)))
        .hasMessageContaining("model.covariance")
        .hasMessageContaining(reason);
  }

  @Test
  void refusesAScaleThatIsNotPositiveAndASchemeForStationaryFields() {
    assertThatThrownBy(() -> plan(gaussian(VARYING.with("scale", "2 - x")), grid(1, 4, 2)))
        .hasMessageContaining("scale of varying-matern is 0 at (2, 0)");
    assertThatThrownBy(() -> plan(gaussian(VARYING).with("scheme", "circulant"), grid(1, 4, 2)))
        .hasMessageContaining("set scheme to auto");
  }
}
