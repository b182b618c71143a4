package dev.roughcast.points.displacement;

import static dev.roughcast.points.PatternFixtures.ROUGHCAST;
import static dev.roughcast.points.PatternFixtures.SQUARE;
import static dev.roughcast.points.PatternFixtures.measure;
import static dev.roughcast.points.PatternFixtures.simulation;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.random.KeyedStream;
import dev.roughcast.testkit.Statistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps under an envelope have the kernel's own law, however thin, slanted or remote it is. */
class KernelDisplacementTest {
  /** The kernels are normal densities, so the mean and the covariance of a step are known. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "exp(-(x/0.1)^2 - (y/0.02)^2); 0; 0.005; 0.0002; 0",
        "exp(-((x+y)/0.1)^2 - ((x-y)/0.002)^2); 0; 0.0012505; 0.0012505; 0.0012495",
        "exp(-(x^2 - 1.8*x*y + y^2) / 0.00038); 0; 0.001; 0.001; 0.0009",
        "exp(-((x - 0.3)^2 + y^2) / 2e-8); 0.3; 1e-8; 1e-8; 0"
      })
  @Tag("study")
  void aFormulaKernelIsExact(String formula, double shift, double xx, double yy, double xy) {
    Spec kernel = Spec.of("formula").with("formula", formula);
    KernelDisplacement steps = new KernelDisplacement(ROUGHCAST.create(Kernel.KIND, kernel, 2), 2);
    assertThat(steps.certain()).isTrue();
    assertThat(steps.lost().value()).isLessThan(1e-10);
    RandomStream random = new KeyedStream(1);
    double[][] moments = new double[4][50_000];
    double[] step = new double[3];
    for (int i = 0; i < moments[0].length; i++) {
      steps.step(random, new double[] {-shift, 0, 0}, 1, step);
      moments[0][i] = step[0];
      moments[1][i] = step[0] * step[0];
      moments[2][i] = step[1] * step[1];
      moments[3][i] = (step[0] - step[1]) * (step[0] - step[1]);
    }
    Statistics.assertMean(0, moments[0], "the mean");
    Statistics.assertMean(xx, moments[1], "the variance along x");
    Statistics.assertMean(yy, moments[2], "the variance along y");
    Statistics.assertMean(xx + yy - 2 * xy, moments[3], "the variance across the diagonal");
  }

  @Test
  void anEllipseRunsForAThousandPatterns() {
    Spec model =
        Spec.of("neyman-scott")
            .with("parent-intensity", 5)
            .with("mean-children", 5)
            .with("kernel", Spec.of("formula").with("formula", "exp(-(x/0.1)^2 - (y/0.02)^2)"));
    assertThat(simulation(model, SQUARE).plan().accuracy().exact()).isTrue();
    Statistics.assertMean(25, measure(model, 1000, Points::count), "the count");
  }

  @Test
  void aKernelWithNoProvedLimitsIsNotCalledExact() {
    Kernel unproved = lag -> Math.exp(-lag[0] * lag[0] - 25 * lag[1] * lag[1]);
    KernelDisplacement steps = new KernelDisplacement(unproved, 2);
    assertThat(steps.certain()).isFalse();
    assertThat(steps.lost().kind()).isEqualTo(ErrorKind.PROBES);
    assertThat(steps.lost().value()).isLessThan(1e-3);
  }

  /** Cauchy's kernel has the share 1 / sqrt(1 + r^2) of its mass beyond r. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-2})
  void theReachHoldsAllButItsShare(double share) {
    Spec cauchy = Spec.of("formula").with("formula", "(1 + r^2)^-1.5");
    double reach =
        new KernelDisplacement(ROUGHCAST.create(Kernel.KIND, cauchy, 2), 2).reach(share)[0];
    assertThat(1 / Math.hypot(1, reach)).isBetween(share / 10, share);
  }
}
