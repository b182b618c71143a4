package dev.roughcast.schemes.movingaverage.step;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.compact;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.powerExponential;
import static dev.roughcast.schemes.Models.stable;
import static dev.roughcast.testkit.Statistics.assertMean;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Volatilities and skewnesses that change with the place, under noises that are not Gaussian. */
@Tag("study")
class VaryingNoiseTest {
  private static double[] draws(Simulation simulation, int place, int count) {
    Sampler sampler = simulation.sampler(2);
    return LongStream.range(0, count)
        .mapToDouble(index -> sampler.draw(index).field()[place])
        .toArray();
  }

  @Test
  void shotNoiseTakesAFormulaAtEachJump() {
    Spec model =
        movingAverage(powerExponential(0, 1))
            .with("noise", Spec.of("poisson").with("intensity", 0.2))
            .with("volatility", formula("1 + 0.9 * sin(x)"));
    double[] x = {1.5, 4.7};
    Simulation simulation = ROUGHCAST.plan(model, Sites.of(x, new double[2]));
    assertThat(simulation.plan().accuracy().exact()).isTrue();
    for (int place = 0; place < 2; place++) {
      assertMean(
          0.4 * Math.PI * (1 + 0.9 * Math.sin(x[place]) / Math.pow(2, 1.5)),
          draws(simulation, place, 2000),
          "Campbell's mean");
    }
  }

  @Test
  void aSmallVolumeUnderALongKernelTakesFewJumps() {
    Spec model =
        movingAverage(powerExponential(0, 1.41))
            .with(
                "noise",
                Spec.of("compound-poisson").with("intensity", 10.7).with("jumps", "exponential"));
    Simulation simulation =
        ROUGHCAST.plan(model.with("scheme", "shot-noise"), grid(0.05, 10, 11, 6));
    assertThat(simulation.warnings()).isEmpty();
    assertThat(figure(simulation.plan(), "expectedJumps")).isLessThan(1e5);
  }

  @Test
  void theKernelErrorHoldsAVolatilityThatTheKernelAloneWouldHide() {
    // The box is 1 on three whole cells. Sigma is 1 on 0.3 of the middle one, whose mean is then
    // 2.4.
    Spec model =
        movingAverage(compact("disc", 1.5)).with("noise", "gamma").with("scheme", "riemann");
    assertThat(figure(plan(model, grid(1, 9)), "kernelError")).isLessThan(1e-5);
    Plan plan = plan(model.with("volatility", formula("1 + 2 * (x > 3.8)")), grid(1, 9));
    assertThat(figure(plan, "kernelError"))
        .isCloseTo(Math.sqrt(4 * 0.3 * 0.7), withinPercentage(1));
  }

  /**
   * The field is stable with the mean of beta under g^alpha, so its characteristic function is
   * known.
   */
  @ParameterizedTest
  @CsvSource({"step, 1.5", "adaptive, 1.5", "step, 0.7"})
  void aStableSkewnessMayChangeWithThePlace(String scheme, double alpha) {
    Spec noise = Spec.of("stable").with("alpha", alpha).with("beta", "2 * (x > 0.1) - 1");
    Simulation simulation =
        ROUGHCAST.plan(
            movingAverage(compact("disc", 0.5)).with("noise", noise).with("scheme", scheme),
            grid(0.5, 2));
    for (int place = 0; place < 2; place++) {
      double beta = place == 0 ? -0.2 : 0.8;
      assertMean(
          Math.exp(-1) * Math.sin(beta * Math.tan(Math.PI * alpha / 2)),
          Arrays.stream(draws(simulation, place, 4000)).map(Math::sin).toArray(),
          "E sin X");
    }
  }

  @Test
  void aSkewnessBeyondOneIsRefusedWithItsPlace() {
    Spec noise = Spec.of("stable").with("alpha", 1.5).with("beta", "x");
    assertThatThrownBy(() -> plan(Spec.of("levy-process").with("noise", noise), grid(1, 4)))
        .hasMessageContaining("beta gives 1.5 at");
  }

  @Test
  void extraLevelsReachAHaarLevelsAccuracyWithFewerTerms() {
    Spec model = movingAverage(compact("epanechnikov", 0.3)).with("noise", stable(1.5, 0));
    Spec level = Spec.of("haar").with("level", 5).with("reach", 0.3);
    Grid line = grid(0.1, 5);
    Plan plain = plan(model.with("scheme", level), line);
    Plan deeper = plan(model.with("scheme", level.with("extra-levels", 2)), line);
    assertThat(figure(deeper, "relativeKernelError"))
        .isLessThanOrEqualTo(figure(plain, "relativeKernelError"));
    // The plain series has a term for each of the 39 cells under the kernel, and some at its edges.
    assertThat((Long) deeper.scheme().values().get("terms")).isBetween(10L, 45L);
    assertThat(deeper.accuracy().figures().get("cell")).isEqualTo(List.of(1.0 / 256));
  }
}
