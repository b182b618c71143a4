package dev.roughcast.schemes.movingaverage.convolution;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.UNIT_FORMULA;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.lag;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.ExactLaw;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The samplers' own covariance, found without sampling, against the model's and the report. */
class ExactCovarianceTest {
  static Stream<Object[]> cases() {
    Spec turned = matern(0.5, 0.15).with("anisotropy", Map.of("ratios", 0.5, "angles", 30));
    Grid uneven = Grid.spaced(new double[2], new double[] {0.1, 0.13}, new int[] {5, 3});
    return Stream.of(
        new Object[] {matern(0.2, 0.5), Spec.of("hybrid").with("reach", 2), grid(0.1, 9)},
        new Object[] {matern(0.2, 0.5), Spec.of("hybrid").with("reach", 0.3), grid(0.1, 20)},
        new Object[] {matern(0.4, 0.3), Spec.of("hybrid").with("reach", 1.2), grid(0.1, 4, 3)},
        new Object[] {
          turned, Spec.of("hybrid").with("kappa", 1).with("reach", List.of(0.4, 0.3)), uneven
        },
        new Object[] {
          turned, Spec.of("riemann").with("reach", 0.15).with("fft", "jtransforms"), uneven
        },
        new Object[] {matern(0.4, 0.2), Spec.of("hybrid").with("reach", 0.4), grid(0.1, 1, 4)},
        new Object[] {
          matern(0.7, 0.1),
          Spec.of("hybrid").with("reach", 0.1).with("kappa", 1),
          grid(0.1, 2, 2, 2)
        });
  }

  @ParameterizedTest
  @MethodSource("cases")
  @Tag("study")
  void theDirectDrawAndTheConvolutionHaveTheReportedCovariance(
      Spec kernel, Spec scheme, Grid grid) {
    Spec model = movingAverage(kernel).with("scheme", scheme);
    Plan direct = plan(model, grid);
    Plan convolved = plan(model.with("volatility", UNIT_FORMULA), grid);
    assertThat(direct.accuracy().figures()).containsEntry("method", "frequency domain");
    assertThat(convolved.accuracy().figures()).containsEntry("method", "convolution");

    ExactLaw first = new ExactLaw(direct);
    ExactLaw second = new ExactLaw(convolved);
    double variance = figure(direct, Accuracy.MODEL_VARIANCE);
    assertThat(first.largestGap(second::covariance)).isLessThan(1e-12 * variance);
    assertThat(first.largestPairDefect()).isLessThan(1e-12 * variance);
    assertThat(second.largestPairDefect()).isLessThan(1e-12 * variance);

    Covariance truth =
        ROUGHCAST.create(Kernel.KIND, kernel, grid.dimension()).covariance().orElseThrow();
    assertThat(second.covariance(0, 0))
        .isCloseTo(figure(convolved, Accuracy.SIMULATED_VARIANCE), within(1e-12 * variance));
    assertThat(second.largestGap((a, b) -> truth.value(lag(grid, a, b))) / variance)
        .isCloseTo(error(convolved), within(1e-11));
  }

  @Test
  @Tag("study")
  void theConditionalVarianceIsTheFieldsOwn() {
    Grid grid = grid(0.1, 4, 3);
    Spec model =
        movingAverage(matern(0.4, 0.2))
            .with("noise", Spec.of("gaussian").with("variance", 3))
            .with("volatility", formula("exp(3 * x - y)"))
            .with("scheme", Spec.of("hybrid").with("reach", 0.4));
    Simulation simulation = ROUGHCAST.plan(model, grid);
    ExactLaw law = new ExactLaw(simulation.plan());
    Sample sample = simulation.sampler(1).draw(1);
    for (int i = 0; i < grid.size(); i++) {
      assertThat(sample.layer(Layers.CONDITIONAL_VARIANCE)[i])
          .isCloseTo(law.covariance(i, i), within(1e-12));
      double[] place = lag(grid, i, 0);
      assertThat(sample.layer(Layers.VOLATILITY)[i])
          .isCloseTo(Math.exp(3 * place[0] - place[1]), within(1e-13));
    }
  }

  @Test
  void anAsymmetricKernelIsNotMirrored() {
    // X(t) sees only noise to its left, and the noise is 0 left of 0.45.
    Kernel causal = lag -> lag[0] > 0 ? Math.pow(lag[0], -0.2) * Math.exp(-5 * lag[0]) : 0;
    Spec model =
        movingAverage(causal).with("volatility", formula("x > 0.45")).with("scheme", "hybrid");
    ExactLaw law = new ExactLaw(plan(model, grid(0.1, 10)));
    assertThat(law.covariance(4, 4)).isLessThan(1e-25);
    assertThat(law.covariance(5, 5)).isGreaterThan(0.1);
  }
}
