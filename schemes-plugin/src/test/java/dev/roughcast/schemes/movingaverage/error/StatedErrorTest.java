package dev.roughcast.schemes.movingaverage.error;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.lag;
import static dev.roughcast.schemes.Models.logVariance;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.powerExponential;
import static dev.roughcast.schemes.Models.stable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.Simulation;
import dev.roughcast.engine.run.SeededSampling;
import dev.roughcast.testkit.ExactLaw;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A moving average's stated error is at least the true one, and not far above it. */
@Tag("study")
class StatedErrorTest {
  private static final Spec BELL = Spec.of("gaussian").with("scale", 2);

  /**
   * The integral of g(a - s) g(b - s) v(s) for that kernel, where v is 1 beyond a point and 0
   * before it.
   */
  private static double beyond(double a, double b, double point) {
    return Math.exp(-(a - b) * (a - b) / 8)
        * Math.sqrt(Math.PI / 2)
        * Erf.erfc((point - (a + b) / 2) / Math.sqrt(2));
  }

  private static double at(Domain domain, int index) {
    double[] place = new double[3];
    domain.locate(index, place);
    return place[0];
  }

  /** Checks the figure against the sampler's exact law, and returns the true error. */
  private static double assertHolds(
      Plan plan, Domain domain, ToDoubleBiFunction<Integer, Integer> model) {
    double largest =
        IntStream.range(0, (int) domain.size())
            .mapToDouble(i -> model.applyAsDouble(i, i))
            .max()
            .orElseThrow();
    double truth = new ExactLaw(plan).largestGap(model) / largest;
    // The adaptive scheme states no less than the root of its cell-error, for the pairs that it
    // does not try.
    double floor = Math.sqrt((Double) plan.scheme().values().getOrDefault("cell-error", 0.0));
    assertThat(error(plan))
        .as("%s", plan.scheme())
        .isBetween(truth * (1 - 1e-6), Math.max(floor, 2 * truth + 0.004));
    assertThat(figure(plan, Accuracy.MODEL_VARIANCE)).isCloseTo(largest, withinPercentage(0.3));
    return truth;
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "hybrid", "riemann", "step", "haar", "adaptive"})
  void aJumpInTheVolatilityIsInTheError(String scheme) {
    Grid line = grid(1, 14);
    Plan plan =
        plan(
            movingAverage(BELL)
                .with("volatility", formula("0.2 + 2 * (x > 5.1)"))
                .with("scheme", scheme),
            line);
    double truth =
        assertHolds(plan, line, (a, b) -> 0.04 * beyond(a, b, -99) + 4.8 * beyond(a, b, 5.1));
    // Only riemann cannot refine its cells.
    assertThat(truth < 0.01).isEqualTo(!scheme.equals("riemann"));
    assertThat(plan.accuracy().errorKinds())
        .containsEntry(Accuracy.MAX_COVARIANCE_ERROR, ErrorKind.PROBES);
    assertThat(plan.sampler(new SeededSampling(1)).draw(0).layer(Layers.VOLATILITY)[5])
        .isEqualTo(0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"step", "adaptive"})
  void aJumpInTheControlDensityIsInTheErrorAtSites(String scheme) {
    Sites places = Sites.of(new SplittableRandom(2).doubles(30, 0, 12).toArray());
    Plan plan =
        plan(
            movingAverage(BELL)
                .with("noise", Spec.of("gaussian").with("control-density", "1 + 3 * (x > 7.3)"))
                .with("scheme", scheme),
            places);
    assertThat(
            assertHolds(
                plan,
                places,
                (a, b) ->
                    beyond(at(places, a), at(places, b), -99)
                        + 3 * beyond(at(places, a), at(places, b), 7.3)))
        .isLessThan(0.01);
  }

  @Test
  void aPeakOfTheVolatilityBetweenTheNodesIsFound() {
    Grid line = grid(1, 40);
    Plan plan =
        plan(
            movingAverage(BELL).with("volatility", formula("1 + 9 * (abs(x - 23.27) < 0.02)")),
            line);
    assertThat(
            assertHolds(
                plan,
                line,
                (a, b) -> beyond(a, b, -99) + 99 * (beyond(a, b, 23.25) - beyond(a, b, 23.29))))
        .isLessThan(0.01);
  }

  @Test
  void anAddressableFieldAnswersForItsWholeGrid() {
    Spec model =
        movingAverage(BELL)
            .with("volatility", formula("0.2 + 2 * (x > 90005.1)"))
            .with("scheme", "riemann");
    Plan plan =
        ROUGHCAST.plan(Map.of("model", model, "grid", grid(1, 100000), "tile", 4096)).plan();
    // At the node before the jump, the cells' centres give 3.72 for 5.637, of a largest 12.13.
    assertThat(error(plan)).isBetween(0.157, 0.21);
  }

  @Test
  void theNarrowestPlaceOfAVaryingKernelIsFound() {
    String range = "(0.1 - 0.085 * exp(-((tx - 0.5)^2 + (ty - 0.5)^2) / 0.01))";
    Spec model =
        movingAverage(formula("exp(-(r / " + range + ")^2) / " + range).with("radius", 0.3));
    Grid square = grid(0.05, 21, 21);
    Plan coarse = plan(model.with("scheme", Spec.of("step").with("cell", 0.025)), square);
    // The variance is pi / 2 everywhere, and the cells give the centre a sum over the lattice.
    double row =
        IntStream.rangeClosed(-5, 5)
            .mapToDouble(j -> Math.exp(-2 * Math.pow(j * 0.025 / 0.015, 2)) * 0.025 / 0.015)
            .sum();
    double truth = row * row / (Math.PI / 2) - 1;
    assertThat(error(coarse)).isCloseTo(figure(coarse, "probeMargin") * truth, withinPercentage(2));
    Plan fine = plan(model.with("tolerance", 0.01), square);
    assertThat(fine.sampler(new SeededSampling(1)).draw(0).layer(Layers.CONDITIONAL_VARIANCE)[220])
        .isCloseTo(Math.PI / 2, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"7, 5", "14, 10"})
  void lagsOffTheAxesAreChecked(int columns, int rows) {
    Grid plane = grid(1, columns, rows);
    Plan plan =
        plan(
            movingAverage(formula("exp(-((2*x+y)^2/45 + (x-2*y)^2/0.45))"))
                .with("scheme", Spec.of("step").with("cell", 0.5).with("reach", List.of(4, 3))),
            plane);
    assertHolds(
        plan,
        plane,
        (a, b) -> {
          double[] h = lag(plane, a, b);
          return 0.45
              * Math.PI
              * Math.exp(-Math.pow(2 * h[0] + h[1], 2) / 90 - Math.pow(h[0] - 2 * h[1], 2) / 0.9);
        });
  }

  @Test
  void theInnerFieldOfATwoTierModelIsTightened() {
    Spec inner = movingAverage(powerExponential(0, 3)).with("noise", "gamma");
    Plan plan =
        plan(
            movingAverage(Spec.of("gaussian").with("scale", 3))
                .with("volatility", Spec.of("variance").with("field", inner))
                .with("tolerance", 0.01),
            grid(1, 20, 20));
    // E sigma^2 is the integral of the inner kernel, 18 pi, and that of g^2 is 4.5 pi.
    assertThat(figure(plan, Accuracy.SIMULATED_VARIANCE))
        .isCloseTo(81 * Math.PI * Math.PI, withinPercentage(1));
  }

  @Test
  void theReachSearchGoesOnToBetterWeights() {
    Spec kernel =
        matern(0.3, 18.4).with("anisotropy", Map.of("ratios", List.of(0.1), "angles", 110));
    assertThat(
            error(
                plan(
                    movingAverage(kernel).with("scheme", "hybrid").with("tolerance", 0.01),
                    grid(1, 47, 21))))
        .isLessThan(0.01);
  }

  @Test
  void aRandomVolatilityOnCoarseCellsIsInTheReport() {
    Spec model =
        movingAverage(Spec.of("gaussian").with("scale", 1))
            .with("volatility", logVariance(gaussian(exponential(0.3))));
    // E V^2 / (E V)^2 is the mean of exp(C(U - U')), for U normal with variance 1/4, or on the
    // cells' centres.
    double smooth =
        IntStream.rangeClosed(-4000, 4000)
            .mapToDouble(
                n ->
                    Math.exp(Math.exp(-Math.abs(n) / 300.0) - n * n / 1e6)
                        / 1000
                        / Math.sqrt(Math.PI))
            .sum();
    double[] shares =
        IntStream.rangeClosed(-4, 4)
            .mapToDouble(j -> Erf.erf((j - 0.5) * Math.sqrt(2), (j + 0.5) * Math.sqrt(2)) / 2)
            .toArray();
    double held =
        IntStream.range(0, 81)
            .mapToDouble(
                n ->
                    shares[n / 9]
                        * shares[n % 9]
                        * Math.exp(Math.exp(-Math.abs(n / 9 - n % 9) / 0.3)))
            .sum();
    Simulation coarse = ROUGHCAST.plan(model.with("scheme", "riemann"), grid(1, 30));
    assertThat(figure(coarse.plan(), "volatilityError") / figure(coarse.plan(), "probeMargin"))
        .isCloseTo(held / smooth - 1, withinPercentage(10));
    assertThat(coarse.warnings()).anyMatch(warning -> warning.contains("volatilityError"));
    assertThat(ROUGHCAST.plan(model, grid(1, 30)).warnings()).isEmpty();
  }

  @Test
  void aKernelWhoseIntegralDoesNotConvergeSaysSo() {
    Spec model =
        movingAverage(formula("sin(400 * x * y) > 0.3").with("radius", 3))
            .with("scheme", Spec.of("riemann").with("reach", 3))
            .with("noise", stable(1.5, 0));
    assertThat(ROUGHCAST.plan(model, grid(1, 2, 2)).warnings())
        .anyMatch(warning -> warning.contains("did not converge"));
  }

  @Test
  void droppedJumpsAreInTheErrorOfAProcessAndOfAnAverage() {
    Spec noise =
        Spec.of("triplet").with("levy-density", "exp(-abs(x)) / abs(x)^2.2").with("cutoff", 0.1);
    double whole = 2 * Gamma.gamma(0.8);
    double share = Gamma.regularizedGammaP(0.8, 0.1);
    Plan process = plan(Spec.of("levy-process").with("noise", noise), grid(1, 2));
    assertThat(figure(process, Accuracy.MODEL_VARIANCE)).isCloseTo(whole, withinPercentage(0.01));
    assertThat(error(process)).isCloseTo(share, withinPercentage(0.01));
    Plan average =
        plan(movingAverage(BELL).with("noise", noise).with("scheme", "step"), grid(1, 5));
    assertThat(figure(average, "relativeKernelError"))
        .isBetween(Math.sqrt(share), 1.01 * Math.sqrt(share));
    assertThat(figure(average, Accuracy.MODEL_VARIANCE))
        .isCloseTo(whole * beyond(0, 0, -99), withinPercentage(0.01));
  }

  @Test
  void aThresholdCarriesItsFieldsError() {
    Spec field = movingAverage(BELL).with("scheme", Spec.of("riemann").with("reach", 4));
    Grid line = grid(1, 12);
    ExactLaw law = new ExactLaw(plan(field, line));
    // Two indicators of Gaussian values with the correlation c have the covariance asin(c) / (2
    // pi).
    double truth =
        IntStream.range(0, 12)
                .mapToDouble(
                    h ->
                        Math.abs(
                            Math.asin(Math.min(1, law.covariance(0, h) / law.covariance(0, 0)))
                                - Math.asin(Math.exp(-h * h / 8.0))))
                .max()
                .orElseThrow()
            / (Math.PI / 2);
    Plan plan = plan(Spec.of("threshold").with("field", field), line);
    double latent = figure(plan, "latentError");
    assertThat(latent).isEqualTo(error(plan(field, line)));
    assertThat(error(plan))
        .isGreaterThan(truth)
        .isCloseTo(Math.acos(1 - latent) / (Math.PI / 2), withinPercentage(5));
  }

  @Test
  void aProcessTakesTheMeanOfItsControlDensity() {
    Grid line = grid(1, 4);
    Plan plan =
        plan(
            Spec.of("levy-process")
                .with("noise", Spec.of("gaussian").with("control-density", "x^2 + 5 * (x > 1.2)")),
            line);
    assertThat(new ExactLaw(plan).covariance(2, 3)).isCloseTo(8.0 / 3 + 4, withinPercentage(0.1));
    assertThat(error(plan)).isLessThan(1e-3);
  }
}
