package dev.roughcast.schemes.gaussian.separable;

import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Timed.decay;
import static dev.roughcast.schemes.Timed.distance;
import static dev.roughcast.schemes.Timed.gap;
import static dev.roughcast.schemes.Timed.nodes;
import static dev.roughcast.schemes.Timed.separable;
import static dev.roughcast.schemes.Timed.through;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Simulation;
import dev.roughcast.schemes.Globe;
import dev.roughcast.schemes.Timed;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SeparableSchemeTest {
  private static final double ROUNDING = 1e-10;
  private static final Spec SPACE = exponential(2).with("nugget", 0.2);
  private static final Spec TIME = exponential(3).with("nugget", 0.3);
  private static final Spec STREAMED = gaussian(separable(exponential(2), exponential(3)));

  private static void assertExact(Simulation simulation, boolean streams, Timed.Law law) {
    assertThat(simulation.plan().scheme().type()).isEqualTo("separable");
    assertThat(simulation.plan().accuracy().exact()).isTrue();
    assertThat(simulation.plan().accuracy().figures()).containsEntry("stepByStep", streams);
    assertThat(gap(simulation, law)).isLessThan(ROUNDING);
  }

  @Test
  void eachNuggetHasItsOwnMeaningBesideOneToThreeAxes() {
    Spec covariance = separable(SPACE, TIME).with("variance", 2).with("nugget", 0.1);
    for (Map<String, Object> space : List.of(nodes(4), nodes(3, 2), nodes(2, 2, 2))) {
      assertExact(
          through(3, space, gaussian(covariance)),
          true,
          (a, b, t) ->
              2 * decay(distance(a, b), 2, 0.2) * decay(t, 3, 0.3)
                  + (distance(a, b) == 0 && t == 0 ? 0.1 : 0));
    }
  }

  @Test
  void anyCovarianceInTimeIsExact() {
    assertExact(
        through(12, nodes(3), gaussian(separable(SPACE, Spec.of("gaussian").with("scale", 8)))),
        false,
        (a, b, t) -> decay(distance(a, b), 2, 0.2) * Math.exp(-t * t / 64));
  }

  @Test
  void aProductSumIsExactAcrossTheDateLineAndAPole() {
    Spec covariance = Spec.of("product-sum").with("space", SPACE).with("time", TIME).with("k", 2);
    assertExact(
        through(
            3,
            Globe.with(Globe.lonLat(-180, 30, 90, 90, 4, 3), "sphere", Map.of("radius", 1)),
            gaussian(covariance)),
        true,
        (a, b, t) -> {
          double space = decay(Globe.chord(a, b), 2, 0.2);
          return space + (1 + 2 * space) * decay(t, 3, 0.3);
        });
  }

  @Test
  void sumsAndProductsKeepTheStructure() {
    Spec first = separable(SPACE, TIME);
    Spec sum =
        Spec.of("sum").with("terms", List.of(first, separable(exponential(5), exponential(1))));
    assertExact(
        through(3, nodes(3), gaussian(Spec.of("product").with("factors", List.of(first, sum)))),
        true,
        (a, b, t) -> {
          double own = decay(distance(a, b), 2, 0.2) * decay(t, 3, 0.3);
          return own * (own + decay(distance(a, b), 5, 0) * decay(t, 1, 0));
        });
  }

  @Test
  void thePartInSpaceNeedNotBeStationary() {
    Spec space =
        Spec.of("varying-matern")
            .with("smoothness", 0.5)
            .with("variance", "(1 + x)^2")
            .with("nugget", 0.2);
    Spec model = gaussian(separable(space, TIME));
    Timed.Law law =
        (a, b, t) ->
            ((1 + a[0]) * (1 + b[0]) * decay(a[0] - b[0], 1, 0) + (a[0] == b[0] ? 0.2 : 0))
                * decay(t, 3, 0.3);
    assertExact(through(3, nodes(3), model), true, law);
    assertThat(gap(through(3, nodes(3), model.with("scheme", "cholesky")), law))
        .isLessThan(ROUNDING);
  }

  @Test
  void theErrorInSpaceIsCarriedThroughTime() {
    Spec scheme =
        Spec.of("separable").with("space", List.of(Spec.of("cholesky").with("max-sites", 1)));
    Spec covariance = separable(Spec.of("gaussian").with("scale", 6), TIME).with("variance", 3);
    Simulation simulation =
        through(3, nodes(12), gaussian(covariance).with("scheme", scheme).with("tolerance", 0.05));
    double truth =
        gap(
                simulation,
                (a, b, t) -> 3 * Math.exp(-Math.pow(distance(a, b) / 6, 2)) * decay(t, 3, 0.3))
            / (3 * 1.3);
    assertThat(truth).isGreaterThan(1e-4);
    assertThat(error(simulation.plan())).isCloseTo(truth, within(ROUNDING));
  }

  @Test
  void theChosenSchemeRepeatsTheSamples() {
    Spec model = gaussian(separable(SPACE, TIME).with("nugget", 0.1));
    Simulation first = through(4, nodes(30, 20), model);
    Simulation again = through(4, nodes(30, 20), model.with("scheme", first.plan().scheme()));
    assertThat(again.sampler(1).draw(3).field()).isEqualTo(first.sampler(1).draw(3).field());
  }

  @Test
  void memoryDoesNotGrowWithTheSteps() {
    Spec model = Spec.of("log-normal").with("field", STREAMED.with("mean", "sin(t)"));
    assertThat(through(100_000, nodes(20, 20), model).plan().memory())
        .isEqualTo(through(10, nodes(20, 20), model).plan().memory());
  }

  @Test
  void aMeanAndATransformSeeTheTimeInAnyOrderOfSteps() {
    Spec model =
        Spec.of("transform")
            .with("field", STREAMED.with("mean", "x + 10 * t"))
            .with("formula", "2 * value + t");
    for (Map<String, Object> space : List.of(nodes(8), nodes(2, 4), nodes(2, 2, 2))) {
      Simulation centred = through(4, space, STREAMED);
      double[] plain = centred.sampler(1).draw(1).field();
      Sample changed = through(4, space, model).sampler(1).draw(1);
      for (int step : new int[] {2, 0, 3, 3}) {
        double[] values = changed.step(step, 8).field();
        for (int i = 0; i < 8; i++) {
          double mean = Globe.place(centred.domain(), i)[0] + 10 * step;
          assertThat(values[i]).isCloseTo(2 * (plain[8 * step + i] + mean) + step, within(1e-12));
        }
      }
    }
  }

  @Test
  void refusesACovarianceThatIsNotSeparable() {
    Spec model = gaussian(Spec.of("gneiting").with("space", SPACE)).with("scheme", "separable");
    assertThatThrownBy(() -> through(3, nodes(3), model))
        .hasMessageContaining("set scheme to auto");
  }
}
