package dev.roughcast.schemes.movingaverage.step;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.compact;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.powerExponential;
import static dev.roughcast.schemes.Models.stable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.schemes.GaussianLaw;
import dev.roughcast.testkit.ExactLaw;
import dev.roughcast.testkit.ModelContract;
import dev.roughcast.testkit.SchemeContract;
import dev.roughcast.testkit.Statistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("study")
class StepSchemeTest extends SchemeContract {
  static final Spec CONE =
      Spec.of("formula")
          .with("formula", "max(0, 0.1 + 0.1 * tx - r)")
          .with("radius", 0.6)
          .with("holder-constant", 1);
  private static final Spec GAMMA = Spec.of("gamma").with("shape", 3000);

  StepSchemeTest() {
    super(Spec.of("step").with("cell", 0.04));
  }

  @Override
  protected List<Integer> dimensions() {
    return List.of(1);
  }

  @Override
  protected List<Spec> models() {
    return List.of(
        movingAverage(compact("tent", 0.2)).with("noise", GAMMA),
        movingAverage(CONE).with("volatility", formula("2")));
  }

  private static double[] field(Spec model, Domain domain) {
    return ROUGHCAST.plan(model, domain).sampler(1).draw(0).field();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/kernel_error.csv", numLinesToSkip = 1)
  void hasTheReferenceError(int kernel, String method, int n, double s, double expected) {
    Spec scheme =
        method.equals("step")
            ? Spec.of("step").with("point", "corner").with("cell", 2.0 / n)
            : Spec.of("haar").with("level", n);
    Plan plan =
        plan(
            movingAverage(compact(kernel == 23 ? "epanechnikov" : "tent", 1))
                .with("noise", stable(s, 0))
                .with("scheme", scheme.with("reach", 2)),
            grid(1, 1, 1));
    assertThat(figure(plan, "kernelError")).isCloseTo(expected, withinPercentage(0.1));
    assertThat(figure(plan, "kernelErrorBound")).isGreaterThan(expected);
  }

  /** The printed bound, 0.57735 sqrt(b), is below the true error 0.17576 b here. */
  @Test
  void theBoundGrowsWithTheAmplitude() {
    Plan plan =
        plan(
            movingAverage(compact("epanechnikov", 1).with("amplitude", 100))
                .with(
                    "scheme",
                    Spec.of("step").with("point", "corner").with("cell", 0.125).with("reach", 2)),
            grid(1, 1, 1));
    assertThat(figure(plan, "kernelErrorBound"))
        .isCloseTo(200 * Math.sqrt(8.0 / 3) * 4 / 16, within(1e-9));
  }

  @Test
  void noBoundIsBelowTheError() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 36; trial++) {
      int dimension = 1 + trial % 3;
      double size = Math.exp(random.nextDouble(-3, 3));
      Spec kernel =
          List.of(
                  compact("epanechnikov", size),
                  compact("tent", size),
                  Spec.of("gaussian").with("scale", size / 2))
              .get(random.nextInt(3))
              .with("amplitude", Math.exp(random.nextDouble(-6, 6)));
      kernel =
          dimension == 2 && random.nextBoolean()
              ? kernel.with(
                  "anisotropy",
                  Map.of("ratios", random.nextDouble(0.3, 2), "angles", random.nextDouble(180)))
              : kernel;
      Spec scheme =
          List.of(
                  Spec.of("step"),
                  Spec.of("step").with("point", "corner"),
                  Spec.of("haar"),
                  Spec.of("haar").with("terms", random.nextInt(1, 40)))
              .get(trial % 4)
              .with("cell", size * random.nextDouble(0.25, 1))
              .with("reach", size * random.nextDouble(0.5, 1.5));
      Spec model =
          movingAverage(kernel)
              .with("noise", stable(random.nextDouble(0.4, 1.99), 0))
              .with("scheme", scheme);
      Plan plan = plan(model, grid(size, IntStream.range(0, dimension).map(axis -> 1).toArray()));
      assertThat(figure(plan, "kernelErrorBound"))
          .as("%s", model)
          .isGreaterThanOrEqualTo(figure(plan, "kernelError"));
    }
  }

  @Test
  void theToleranceSetsTheCells() {
    Spec model = movingAverage(compact("epanechnikov", 0.3)).with("noise", stable(1.5, 0));
    for (double tolerance : new double[] {0.05, 0.01}) {
      Plan plan = plan(model.with("tolerance", tolerance), grid(0.1, 12, 9));
      assertThat(plan.scheme().type()).isEqualTo("step");
      assertThat(figure(plan, "relativeKernelError")).isBetween(0.7 * tolerance, tolerance);
    }
    assertThatThrownBy(
            () -> plan(model.with("tolerance", 0.01).with("scheme", "riemann"), grid(0.1, 12, 9)))
        .hasMessageContaining("set scheme to auto");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.05", "0.07"})
  void reportsItsTrueCovarianceErrorByFftAndByRows(double cell) {
    Spec model =
        movingAverage(Spec.of("gaussian").with("scale", 0.1).with("variance", 1))
            .with("scheme", Spec.of("step").with("cell", cell).with("reach", 0.12));
    Plan plan = plan(model, grid(0.1, 2, 2));
    assertThat(error(plan))
        .isGreaterThan(0.01)
        .isCloseTo(
            GaussianLaw.gap(
                plan, Spec.of("gaussian").with("scale", 0.1 * Math.sqrt(2)), grid(0.1, 2, 2)),
            withinPercentage(0.1));
  }

  /** Noise only near 0 shows the kernel itself: it must lie on the side of positive x. */
  @ParameterizedTest
  @ValueSource(strings = {"riemann", "step", "haar"})
  void doesNotMirrorAnAsymmetricKernel(String scheme) {
    for (String more : List.of("", " + 0 * tx")) {
      Spec kernel =
          Spec.of("formula")
              .with("formula", "(x > 0) * (y > -0.05) * (0.5 - r)" + more)
              .with("radius", 0.5);
      Spec model =
          movingAverage(kernel)
              .with("noise", GAMMA.with("control-density", "hypot(x, y) < 0.04"))
              .with(
                  "scheme",
                  scheme.equals("riemann") ? Spec.of(scheme) : Spec.of(scheme).with("cell", 0.05));
      double[] field =
          field(
              model,
              Grid.spaced(new double[] {-0.2, -0.2}, new double[] {0.1, 0.1}, new int[] {5, 5}));
      assertThat(field[24]).isGreaterThan(0.1);
      assertThat(field[20] + field[4] + field[0]).isLessThan(1e-9);
    }
  }

  @Test
  void aLocalKernelHasItsOwnVarianceAtEachPlace() {
    Sites ends = Sites.of(new double[] {0, 1});
    Plan plan = plan(movingAverage(CONE), ends);
    ExactLaw law = new ExactLaw(plan);
    double largest = 2 * Math.pow(0.2, 3) / 3;
    assertThat(law.covariance(0, 0)).isCloseTo(largest / 8, within(0.01 * largest));
    assertThat(law.covariance(1, 1)).isCloseTo(largest, within(0.01 * largest));
    assertThatThrownBy(() -> plan(movingAverage(CONE).with("scheme", "hybrid"), grid(0.1, 5)))
        .hasMessageContaining("use step");
  }

  /**
   * With weights w, the sum is S_1(sum w v, beta, -(2/pi) beta sum v w ln w); that of S_1(1, 0.5,
   * 0) has median 0.2235.
   */
  @Test
  void alphaOneKeepsItsShiftPerCellAndPerWeight() {
    Sampler sampler =
        ROUGHCAST
            .plan(
                movingAverage(compact("disc", 0.025).with("amplitude", 20))
                    .with("noise", stable(1, 0.5))
                    .with("scheme", "riemann"),
                grid(0.01, 1))
            .sampler(1);
    double median = 0.2235 - Math.log(20) / Math.PI;
    Statistics.assertMean(
        0.5,
        IntStream.range(0, 20_000)
            .mapToDouble(i -> sampler.draw(i).field()[0] < median ? 1 : 0)
            .toArray(),
        "the share below the median");
  }

  /** A local kernel's sums are direct, so they show the digits that the transform must keep. */
  @Test
  void aHugeJumpLeavesDistantValuesTheirDigits() {
    for (Spec noise :
        List.of(stable(0.15, 0), stable(0.4, 1), Spec.of("gamma").with("shape", 1e-3))) {
      Spec model =
          movingAverage(Spec.of("formula").with("formula", "1 + x / 9").with("radius", 5.5))
              .with("noise", noise)
              .with("scheme", "riemann");
      double[] byTransform = field(model, grid(1, 80, 60));
      double[] direct =
          field(
              model.with(
                  "kernel",
                  Spec.of("formula").with("formula", "1 + x / 9 + 0 * tx").with("radius", 5.5)),
              grid(1, 80, 60));
      for (int i = 0; i < direct.length; i++) {
        assertThat(byTransform[i]).isCloseTo(direct[i], within(1e-7 * Math.abs(direct[i])));
      }
    }
  }

  @Test
  void aNonNegativeModelIsNeverNegative() {
    for (Spec scheme :
        List.of(Spec.of("riemann"), Spec.of("haar").with("terms", 10).with("level", 4))) {
      for (Spec noise :
          List.of(
              Spec.of("poisson").with("intensity", 0.02), Spec.of("gamma").with("shape", 1e-8))) {
        Simulation simulation =
            ROUGHCAST.plan(
                movingAverage(compact("epanechnikov", 6))
                    .with("noise", noise)
                    .with("scheme", scheme),
                grid(1, 40, 30));
        assertThat(simulation.plan().nonNegative()).isTrue();
        assertThat(simulation.newRun().seed(1).samples(4).start().min()).isZero();
      }
    }
  }

  @Test
  void takesASingularKernelWhereTheIntegralExists() {
    Spec sharp = movingAverage(powerExponential(-0.7, 0.2));
    Plan plan = plan(sharp.with("noise", GAMMA).with("scheme", "riemann"), grid(0.01, 50));
    assertThat(figure(plan, "normOrder")).isEqualTo(1);
    assertThat(figure(plan, "simulatedMean"))
        .isCloseTo(6000 * 2.991568987687591 * Math.pow(0.2, 0.3), withinPercentage(2));
    assertThat(
            figure(
                plan(sharp.with("noise", stable(1.2, 0)).with("scheme", "riemann"), grid(0.01, 50)),
                "kernelErrorBound"))
        .isNaN();
    assertThatThrownBy(() -> plan(sharp.with("noise", stable(1.5, 0)), grid(0.01, 50)))
        .hasMessageContaining("model.kernel: the integral does not exist");
    Spec slow = movingAverage(Spec.of("power-law").with("exponent", 0).with("tail", -0.9));
    assertThatThrownBy(() -> plan(slow.with("noise", GAMMA), grid(1, 5)))
        .hasMessageContaining("whose mean is not 0");
    assertThatThrownBy(
            () ->
                plan(
                    movingAverage(formula("1 / (1 + r)")).with("noise", stable(0.9, 0)),
                    grid(1, 5)))
        .hasMessageContaining("decays too slowly");
  }

  @Test
  void aControlDensityScalesEachCellsVolume() {
    Sampler sampler =
        ROUGHCAST
            .plan(
                Spec.of("levy-process")
                    .with(
                        "noise",
                        Spec.of("poisson").with("intensity", 50).with("control-density", "x * y")),
                grid(0.25, 9, 5))
            .sampler(1);
    Statistics.assertMean(
        50,
        IntStream.range(0, 2000).mapToDouble(i -> sampler.draw(i).field()[44]).toArray(),
        "the count in the box");
    assertThatThrownBy(
            () ->
                plan(
                    movingAverage(compact("tent", 1))
                        .with("noise", GAMMA.with("control-density", "x")),
                    grid(1, 3)))
        .hasMessageContaining("control-density gives -");
  }

  @Nested
  class Paths extends ModelContract {
    Paths() {
      super(Spec.of("levy-process").with("noise", Spec.of("variance-gamma")));
    }
  }
}
