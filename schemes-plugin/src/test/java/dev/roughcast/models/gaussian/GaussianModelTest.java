package dev.roughcast.models.gaussian;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.ModelContract;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class GaussianModelTest extends ModelContract {
  private static final Spec SHIFTED =
      gaussian(Spec.of("spherical").with("scale", 0.3).with("variance", 0.2)).with("mean", 1);

  GaussianModelTest() {
    super(SHIFTED);
  }

  @Test
  void refusesAFunctionThatIsNoCovariance() {
    assertThatThrownBy(() -> plan(gaussian(formula("max(0, 1 - r)")), grid(0.1, 50, 50)))
        .hasMessageContaining("model.covariance")
        .hasMessageContaining("not a valid covariance in 2-D");
    assertThatThrownBy(() -> plan(gaussian(formula("exp(-x)")), grid(0.1, 9)))
        .hasMessageContaining("opposite lag");
    assertThatThrownBy(() -> plan(gaussian(formula("sin(r) / r")), grid(0.1, 9)))
        .hasMessageContaining("if(r > 0");
    assertThatThrownBy(() -> plan(gaussian(Spec.of("circular")), grid(0.1, 3, 3, 3)))
        .hasMessageContaining("not a valid covariance in 3-D");
  }

  @Test
  void theLayersAcrossSamplesAreTheSamplesOwnStatistics() {
    Simulation simulation = ROUGHCAST.plan(SHIFTED, grid(0.1, 5));
    Sampler sampler = simulation.sampler(3);
    double[] values = IntStream.range(0, 25).mapToDouble(s -> sampler.draw(s).field()[2]).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    RunResult result =
        simulation
            .newRun()
            .seed(3)
            .samples(25)
            .threads(3)
            .gather("mean")
            .gather("sd")
            .gather("above:1.2")
            .start();
    assertThat(result.layer("mean")[2]).isCloseTo(mean, within(1e-14));
    assertThat(result.layer("sd")[2])
        .isCloseTo(
            Math.sqrt(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / 24),
            within(1e-14));
    assertThat(result.layer("above:1.2")[2])
        .isEqualTo((double) Arrays.stream(values).filter(x -> x > 1.2).count() / 25);
    assertThatThrownBy(() -> simulation.newRun().gather("sd").start())
        .hasMessageContaining("at least 2 samples");
    assertThatThrownBy(() -> simulation.newRun().gather("above:high"))
        .hasMessageContaining("needs a number");
  }

  @Test
  void transformsApplyToEachValue() {
    double latent = ROUGHCAST.plan(SHIFTED, grid(0.5, 4)).sampler(1).draw(0).field()[3];
    Map<Spec, Double> expected =
        Map.of(
            Spec.of("log-normal"),
            Math.exp(latent),
            Spec.of("threshold").with("level", latent - 0.01).with("above", 7),
            7.0,
            Spec.of("transform").with("formula", "value^2 + x"),
            latent * latent + 1.5);
    expected.forEach(
        (change, value) -> {
          Sample sample =
              ROUGHCAST.plan(change.with("field", SHIFTED), grid(0.5, 4)).sampler(1).draw(0);
          assertThat(sample.field()[3]).isCloseTo(value, within(1e-13));
          assertThat(sample.layer("latent")[3]).isEqualTo(latent);
        });
  }

  @Nested
  class LogNormalCase extends ModelContract {
    LogNormalCase() {
      super(Spec.of("log-normal").with("field", SHIFTED));
    }
  }

  @Nested
  class ThresholdCase extends ModelContract {
    ThresholdCase() {
      super(Spec.of("threshold").with("field", SHIFTED).with("level", 1.3));
    }
  }

  @Nested
  class Transform extends ModelContract {
    Transform() {
      super(Spec.of("transform").with("field", SHIFTED).with("formula", "abs(value)"));
    }
  }
}
