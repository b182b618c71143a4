package dev.roughcast.models.modulated;

import static dev.roughcast.schemes.Globe.lonLat;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.gaussian;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.schemes.Globe;
import dev.roughcast.schemes.Models;
import dev.roughcast.testkit.ExactLaw;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModulatedFieldTest {
  private static final Map<String, Object> GRID = lonLat(-180, -90, 180, 90, 7, 5);
  private static final Spec FIELD = gaussian(exponential(1));

  private static Spec modulated(Spec field, Spec volatility) {
    return Spec.of("modulated").with("field", field).with("volatility", volatility);
  }

  @Test
  void aFixedVolatilityScalesTheCovariance() {
    Simulation simulation = Globe.simulate(modulated(FIELD, formula("2 + y / 90")), GRID);
    Domain grid = simulation.domain();
    IntToDoubleFunction sigma = i -> 2 + Globe.place(grid, i)[1] / 90;
    assertThat(simulation.plan().accuracy().exact()).isTrue();
    assertThat(
            new ExactLaw(simulation.plan())
                .largestGap(
                    (a, b) ->
                        sigma.applyAsDouble(a)
                            * sigma.applyAsDouble(b)
                            * Math.exp(-Globe.chord(grid, a, b))))
        .isLessThan(1e-10);
  }

  @Test
  void aRasterServesEitherConventionAndAPoleHasOneValue() {
    Spec raster =
        Spec.of("raster")
            .with("min", List.of(0, 0))
            .with("spacing", 120)
            .with("values", List.of(List.of(1, 2, 3)));
    double[] sigma =
        Globe.simulate(modulated(FIELD, raster), lonLat(-120, 0, 240, 90, 4, 2))
            .sampler(1)
            .draw(0)
            .layer("volatility");
    assertThat(sigma).containsExactly(3, 1, 2, 3, 2, 2, 2, 2);
  }

  @Test
  void theFieldsErrorIsCarried() {
    Spec rough =
        gaussian(exponential(0.3))
            .with("scheme", Spec.of("nearest-neighbour").with("neighbours", 1));
    Sites sites = Models.sites(30, 2);
    Plan plan = Models.plan(modulated(rough, formula("1 + x")), sites);
    IntToDoubleFunction sigma = i -> 1 + Globe.place(sites, i)[0];
    double gap =
        new ExactLaw(plan)
            .largestGap(
                (a, b) -> {
                  double[] lag = Models.lag(sites, a, b);
                  return sigma.applyAsDouble(a)
                      * sigma.applyAsDouble(b)
                      * Math.exp(-Math.hypot(lag[0], lag[1]) / 0.3);
                });
    double largest = Math.pow(IntStream.range(0, 30).mapToDouble(sigma).max().orElseThrow(), 2);
    assertThat(plan.accuracy().exact()).isFalse();
    assertThat(error(plan)).isBetween(gap / largest, 4 * gap / largest);
  }

  /** With log sigma^2 standard normal, E X^2 = exp(1/2) and E X^4 = 3 exp(2). */
  @Test
  void aRandomVolatilityIsIndependentOfTheField() {
    Sampler sampler =
        Globe.simulate(modulated(FIELD, Models.logVariance(FIELD)), lonLat(0, 0, 90, 45, 2, 2))
            .sampler(1);
    int count = 20_000;
    double mean = 0;
    double square = 0;
    for (int index = 0; index < count; index++) {
      Sample sample = sampler.draw(index);
      double value = sample.field()[0];
      assertThat(value).isEqualTo(sample.layer("volatility")[0] * sample.layer("unmodulated")[0]);
      mean += value / count;
      square += value * value / count;
    }
    assertThat(mean).isCloseTo(0, within(4 * Math.sqrt(Math.exp(0.5) / count)));
    assertThat(square)
        .isCloseTo(Math.exp(0.5), within(4 * Math.sqrt((3 * Math.exp(2) - Math.E) / count)));
  }

  @Test
  void aSeparableFieldIsModulatedStepByStep() {
    Spec separable =
        Spec.of("separable").with("space", exponential(1)).with("time", exponential(2));
    Simulation simulation =
        Globe.simulate(
            modulated(gaussian(separable), formula("1 + t")),
            Globe.with(
                lonLat(0, 0, 90, 45, 2, 2), "time", Map.of("min", 0, "max", 2, "points", 3)));
    assertThat(new ExactLaw(simulation.plan()).covariance(4, 9))
        .isCloseTo(2 * 3 * Math.exp(-Math.sqrt(2) - 0.5), within(1e-10));
  }

  @Test
  void whatCannotWorkIsRefused() {
    assertThatThrownBy(() -> Globe.simulate(modulated(FIELD, formula("y")), GRID))
        .hasMessageContainingAll("volatility", "at least 0");
    assertThatThrownBy(
            () -> Globe.simulate(modulated(FIELD, formula("1")).with("tolerance", 0.1), GRID))
        .hasMessageContaining("move it into the field");
  }
}
