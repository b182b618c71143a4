package dev.roughcast.schemes.movingaverage.covariance;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.logVariance;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.powerExponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.Simulation;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("study")
class AccuracyReportTest {
  private static final Spec HYBRID = Spec.of("hybrid");
  private static final Grid PLANE = grid(0.04, 51, 51);

  @ParameterizedTest
  @CsvSource({
    "-0.9, 1, 5.1e-6",
    "-0.6, 1, 4.0e-5",
    "-0.1, 1, 2.1e-4",
    "-0.1, 2, 0.015",
    "-0.1, 4, 0.13"
  })
  void reportsTheVarianceLostToTheCutoff(double alpha, double scale, double lost) {
    Spec model = movingAverage(matern(1 + alpha, scale)).with("scheme", HYBRID.with("gamma", 0.3));
    assertThat(figure(plan(model, grid(0.01, 2, 2)), "varianceLostToCutoff"))
        .isCloseTo(lost, withinPercentage(4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.01, 0.002})
  void theReachFollowsTheCovarianceErrorAndIsNotWasteful(double tolerance) {
    Spec model =
        movingAverage(matern(0.8, 0.3)).with("scheme", HYBRID).with("tolerance", tolerance);
    Plan plan = plan(model, PLANE);
    assertThat(error(plan)).isBetween(tolerance / 4, tolerance);
    assertThat(figure(plan, "varianceLostToCutoff")).isLessThan(error(plan) / 2);
  }

  @Test
  void aShortReachWarnsAndItsRemedyWorks() {
    Spec model = movingAverage(matern(0.8, 0.5));
    List<String> warnings =
        ROUGHCAST.plan(model.with("scheme", HYBRID.with("reach", 0.5)), PLANE).warnings();
    assertThat(warnings).singleElement().asString().contains("above the default tolerance of 0.01");
    double advised = Double.parseDouble(warnings.get(0).replaceAll(".*reach: \\[([^,]*),.*", "$1"));
    assertThat(
            ROUGHCAST.plan(model.with("scheme", HYBRID.with("reach", advised)), PLANE).warnings())
        .isEmpty();
  }

  @Test
  void aStatedToleranceRefusesAndSaysWhatItCouldReach() {
    Spec model = movingAverage(matern(0.2, 0.3)).with("scheme", "riemann").with("tolerance", 0.01);
    assertThatThrownBy(() -> plan(model, PLANE))
        .hasMessageMatching(
            "model.tolerance of 0.01 cannot be met: .* maxCovarianceError of 0\\.\\d+; set scheme"
                + " to auto, .*");
  }

  @Test
  void settingsThatWereLeftOutRiseToMeetTheTolerance() {
    Spec model = movingAverage(matern(0.6, 0.003)).with("scheme", HYBRID);
    Plan plan = plan(model, PLANE);
    assertThat(plan.scheme().values()).containsEntry("weights", "exact");
    assertThat(error(plan)).isLessThan(1e-4);
    assertThat(
            ROUGHCAST
                .plan(model.with("scheme", HYBRID.with("weights", "midpoint")), PLANE)
                .warnings())
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aLogarithmicSingularityIsIntegratedItself(int dimension) {
    int[] points = Arrays.copyOf(new int[] {6, 6, 6}, dimension);
    Spec model = movingAverage(matern(dimension / 2.0, 1));
    Plan plan = plan(model.with("scheme", HYBRID.with("reach", 5)), grid(0.1, points));
    Plan riemann =
        plan(model.with("scheme", Spec.of("riemann").with("reach", 5)), grid(0.1, points));
    assertThat(error(plan)).isLessThan(0.01);
    assertThat(figure(plan, "incrementVarianceError"))
        .isLessThan(figure(riemann, "incrementVarianceError") / 3);
  }

  @Test
  void anUndeclaredSingularityDoesAsWellAsADeclaredOne() {
    Spec scheme = HYBRID.with("kappa", 2).with("weights", "exact").with("reach", 1.2);
    Plan declared = plan(movingAverage(powerExponential(-0.7, 0.3)).with("scheme", scheme), PLANE);
    IsotropicKernel radial = r -> Math.pow(r, -0.7) * Math.exp(-r / 0.3);
    Kernel bare = lag -> radial.profile(Math.hypot(lag[0], lag[1]));
    for (Kernel kernel : List.of(radial, bare)) {
      Plan plan = plan(movingAverage(kernel).with("scheme", HYBRID.with("reach", 1.2)), PLANE);
      for (String name : List.of(Accuracy.MODEL_VARIANCE, Accuracy.SIMULATED_VARIANCE)) {
        assertThat(figure(plan, name) / figure(declared, name)).isCloseTo(1, within(1e-7));
      }
      // A kernel that is not known to be radial is probed, and its figure carries the margin.
      double margin = kernel.radial().isPresent() ? 1 : figure(plan, "probeMargin");
      assertThat(error(plan) / margin).isCloseTo(error(declared), withinPercentage(10));
    }
  }

  @Test
  void theVarianceIncludesTheNoiseAndTheVolatility() {
    Spec kernel = matern(0.5, 0.2).with("variance", 2);
    Spec field = movingAverage(Spec.of("gaussian").with("scale", 0.3).with("variance", 0.8));
    Spec model = movingAverage(kernel).with("noise", Spec.of("gaussian").with("variance", 3));
    assertThat(
            figure(
                plan(model.with("volatility", logVariance(field)), PLANE), Accuracy.MODEL_VARIANCE))
        .isCloseTo(6 * Math.exp(0.4), within(1e-9));
    assertThat(
            figure(
                plan(model.with("volatility", Spec.of("constant").with("value", 2)), PLANE),
                Accuracy.MODEL_VARIANCE))
        .isCloseTo(24, within(1e-9));
    Spec unknown = logVariance(field.with("volatility", logVariance(field)));
    Plan plan = plan(model.with("volatility", unknown), PLANE);
    assertThat(figure(plan, Accuracy.MODEL_VARIANCE)).isCloseTo(6, within(1e-9));
    assertThat(plan.accuracy().notes()).anyMatch(note -> note.contains("for sigma = 1"));
  }

  @Test
  void aPoorNestedFieldShowsInTheOuterError() {
    Spec field = movingAverage(matern(0.2, 0.2).with("variance", 2)).with("scheme", "riemann");
    Simulation simulation =
        ROUGHCAST.plan(
            movingAverage(matern(0.5, 0.1)).with("volatility", logVariance(field)), PLANE);
    assertThat(error(simulation.plan())).isGreaterThan(0.1);
    assertThat(simulation.warnings())
        .hasSize(2)
        .first()
        .asString()
        .startsWith("model.volatility.field:");
  }

  @ParameterizedTest
  @CsvSource({"-1, -3, exponent must be above -1", "-0.5, -1, tail must be below -1"})
  void aKernelThatIsNotSquareIntegrableIsRefused(double exponent, double tail, String remedy) {
    Spec kernel = Spec.of("power-law").with("exponent", exponent).with("tail", tail);
    assertThatThrownBy(() -> plan(movingAverage(kernel), PLANE))
        .hasMessageStartingWith("model.kernel: the kernel is not square-integrable")
        .hasMessageContaining(remedy);
  }
}
