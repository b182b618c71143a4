package dev.roughcast.models.movingaverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.linear.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionedAverageTest {
  private static final Roughcast ROUGHCAST = Roughcast.load();
  private static final double[] PLACES = {0.1, 0.25, 0.32, 0.6, 0.9};
  private static final double[] VALUES = {1, -0.5, 0.2, 2, -1};
  private static final Grid LINE = Grid.between(new double[1], new double[] {1}, new int[] {41});

  /** On a line this kernel is a multiple of exp(-r / scale). */
  private static final Spec KERNEL =
      Spec.of("matern").with("smoothness", 1.5).with("scale", 0.06).with("variance", 1);

  @TempDir Path folder;

  private Map<String, Object> condition() throws IOException {
    String rows =
        IntStream.range(0, PLACES.length)
            .mapToObj(i -> PLACES[i] + "," + VALUES[i])
            .collect(Collectors.joining("\n", "x,value\n", "\n"));
    return Map.of("file", Files.writeString(folder.resolve("data.csv"), rows), "kriging", "simple");
  }

  private Spec average(Object volatility) throws IOException {
    return Spec.of("moving-average")
        .with("kernel", KERNEL)
        .with("volatility", volatility)
        .with("condition", condition());
  }

  private static Spec formula(String text) {
    return Spec.of("formula").with("formula", text);
  }

  private static double integral(double s, double t, DoubleUnaryOperator sigma) {
    return IntStream.range(-2000, 6000)
            .mapToDouble(n -> (n + 0.5) / 4000)
            .map(
                u ->
                    Math.exp(-(Math.abs(s - u) + Math.abs(t - u)) / 0.06)
                        * Math.pow(sigma.applyAsDouble(u), 2))
            .sum()
        / 4000
        / 0.06;
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 12})
  void krigesAsTheIntegralDoesToWithinItsStatedError(double frequency) throws IOException {
    DoubleUnaryOperator sigma = x -> 1 + 0.6 * Math.sin(frequency * x);
    Simulation simulation =
        ROUGHCAST.plan(average(formula("1 + 0.6 * sin(" + frequency + " * x)")), LINE);
    Sample sample = simulation.sampler(1).draw(0);
    Kriging truth =
        new Kriging(
            (a, b) -> integral(PLACES[a], PLACES[b], sigma), new double[PLACES.length], false);
    double largest = 0;
    double gap = 0;
    DoubleSummaryStatistics shifts = new DoubleSummaryStatistics();
    for (int node = 0; node < 41; node++) {
      double x = node / 40.0;
      double prior = integral(x, x, sigma);
      Kriging.Predictor predictor = truth.predictor(i -> integral(x, PLACES[i], sigma));
      largest = Math.max(largest, prior);
      gap =
          Math.max(
              gap, Math.abs(predictor.variance(prior) - sample.layer("kriging-variance")[node]));
      if (predictor.variance(prior) > 1e-9) {
        shifts.accept(
            Math.pow(
                    sample.layer("kriging-mean")[node] - Vectors.dot(predictor.weights(), VALUES),
                    2)
                / predictor.variance(prior));
      }
      assertThat(sample.layer("volatility")[node]).isCloseTo(sigma.applyAsDouble(x), within(1e-12));
    }
    assertThat(
            (double) simulation.plan().accuracy().figures().getOrDefault("maxCovarianceError", 0.0))
        .isBetween(gap / largest, 4 * gap / largest);
    // The stated shift is that of typical data. By Cauchy and Schwarz, these have at most their
    // norm times it.
    double norm = Math.sqrt(Vectors.dot(VALUES, truth.surface(VALUES).weights()));
    assertThat(Math.sqrt(shifts.getAverage()))
        .isLessThan(
            norm
                * (double)
                    simulation
                        .plan()
                        .accuracy()
                        .figures()
                        .getOrDefault("modulationMeanError", 0.0));
    assertThat(sample.field()[24]).isCloseTo(2, within(1e-6));
  }

  @Test
  void withAConstantVolatilityIsTheGaussianModel() throws IOException {
    Simulation average = ROUGHCAST.plan(average(Spec.of("constant").with("value", 2)), LINE);
    Spec gaussian =
        Spec.of("gaussian")
            .with("covariance", KERNEL.with("variance", 4))
            .with("condition", condition());
    assertThat(average.plan().accuracy().exact()).isTrue();
    assertThat(average.sampler(1).draw(0).layer("kriging-variance"))
        .containsExactly(
            ROUGHCAST.plan(gaussian, LINE).sampler(1).draw(0).layer("kriging-variance"),
            within(1e-9));
  }

  @Test
  void takesListedPixelsAndNormalScores() throws IOException {
    Spec raster = Spec.of("raster").with("values", List.of(1, 2, 0.5)).with("spacing", 0.5);
    Sample sample =
        ROUGHCAST
            .plan(Spec.of("normal-score").with("field", average(raster)), LINE)
            .sampler(1)
            .draw(0);
    assertThat(sample.field()[4]).isCloseTo(1, within(1e-5));
    assertThat(sample.layer("volatility")).startsWith(1).contains(2).endsWith(0.5);
  }

  @Test
  void refusesWhatIsNoGaussianFieldOrMissesAStatedTolerance() throws IOException {
    Spec rough = average(formula("1 + 0.6 * sin(12 * x)"));
    assertThatThrownBy(() -> ROUGHCAST.plan(rough.with("noise", "gamma"), LINE))
        .hasMessageContaining("needs Gaussian noise");
    Spec random =
        Spec.of("log-variance")
            .with("field", Spec.of("gaussian").with("covariance", "exponential"));
    assertThatThrownBy(() -> ROUGHCAST.plan(average(random), LINE))
        .hasMessageContaining("the same in every sample");
    assertThatThrownBy(() -> ROUGHCAST.plan(rough.with("tolerance", 1e-4), LINE))
        .hasMessageContaining("cannot be met");
    assertThatThrownBy(() -> ROUGHCAST.plan(average(formula("x")), LINE))
        .hasMessageContaining("model.volatility gives -");
  }
}
