package dev.roughcast.schemes.movingaverage.multilevel;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.compact;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.logVariance;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.powerExponential;
import static dev.roughcast.schemes.Models.stable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scheme with each kind of volatility and noise, and where it keeps to one level. */
class MultilevelCombinationsTest {
  private static final Grid GRID = grid(0.02, 41, 33);
  private static final Spec ROUGH = movingAverage(matern(0.4, 1));
  private static final Spec LONG = movingAverage(powerExponential(-0.2, 1).with("variance", 1));

  private static int levels(Plan plan) {
    assertThat(plan.scheme().type()).isEqualTo("multilevel");
    return ((Number) plan.scheme().values().get("levels")).intValue();
  }

  static Stream<Spec> volatilities() {
    Spec smooth = movingAverage(Spec.of("gaussian").with("scale", 0.4));
    return Stream.of(
        logVariance(LONG),
        logVariance(LONG.with("volatility", logVariance(LONG))),
        logVariance(gaussian(exponential(0.5))),
        logVariance(smooth.with("noise", "gamma")),
        Spec.of("variance").with("field", smooth.with("noise", "gamma")),
        Spec.of("variance").with("field", Spec.of("log-normal").with("field", LONG)),
        formula("2 + sin(3 * x)"));
  }

  @ParameterizedTest
  @MethodSource("volatilities")
  @Tag("study")
  void autoTakesItAndItsRecordRepeatsIt(Spec volatility) {
    Simulation simulation = ROUGHCAST.plan(ROUGH.with("volatility", volatility), GRID);
    assertThat(levels(simulation.plan())).isGreaterThan(2);
    assertThat(simulation.warnings()).isEmpty();
    Sample sample = simulation.sampler(4).draw(1);
    Simulation again = ROUGHCAST.plan(simulation.newRun().seed(4).start().runRecord());
    assertThat(again.sampler(4).draw(1).field()).isEqualTo(sample.field());
    for (String layer : List.of(Layers.VOLATILITY, Layers.CONDITIONAL_VARIANCE)) {
      assertThat(Arrays.stream(sample.layer(layer)).min().orElseThrow()).isPositive();
    }
    assertThat(sample.layer(Layers.UNMODULATED))
        .isEqualTo(
            ROUGHCAST
                .plan(ROUGH.with("scheme", simulation.plan().scheme()), GRID)
                .sampler(4)
                .draw(1)
                .field());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  @Tag("study")
  void bytesDoNotDependOnThreads(int dimension) {
    int[] points =
        List.of(new int[] {300}, new int[] {70, 90}, new int[] {9, 40, 7}).get(dimension - 1);
    Simulation simulation =
        ROUGHCAST.plan(
            movingAverage(matern(0.4, 0.5))
                .with("scheme", Spec.of("multilevel").with("levels", 3))
                .with("volatility", logVariance(LONG))
                .with("tolerance", 0.05),
            grid(0.02, points));

    List<double[]> fields = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      simulation
          .newRun()
          .seed(2)
          .samples(1)
          .threads(threads)
          .onSample((index, sample) -> fields.add(sample.field().clone()))
          .start();
    }
    assertThat(fields.get(1)).isEqualTo(fields.get(0));
  }

  @Test
  void aVolatilityThatKnowsOneGridRunsOnOneLevel() {
    VolatilityField constant =
        ROUGHCAST.create(VolatilityField.KIND, Spec.of("constant").with("value", 2), 2);
    VolatilityField old = cells -> constant.plan(cells);
    Spec model = movingAverage(matern(0.4, 0.3)).with("volatility", old);
    assertThat(levels(plan(model.with("scheme", "multilevel"), GRID))).isEqualTo(1);
    assertThatThrownBy(
            () -> plan(model.with("scheme", Spec.of("multilevel").with("levels", 3)), GRID))
        .hasMessageContaining("levels must be 1 or left out");
  }

  @Test
  void aKernelWithAnEdgeKeepsOneLevel() {
    assertThat(levels(plan(movingAverage(compact("disc", 1.5)).with("scheme", "multilevel"), GRID)))
        .isEqualTo(1);
  }

  @Test
  void smoothingIsRefusedOnOneLevel() {
    Spec scheme = Spec.of("multilevel").with("smoothing", 12);
    assertThatThrownBy(() -> plan(movingAverage(compact("disc", 0.1)).with("scheme", scheme), GRID))
        .hasMessageContaining("smoothing applies only to coarse levels");
  }

  /** Release 0.1.0 ran this, because its reach was shorter. */
  @Test
  @Tag("study")
  void aFormulaThatTurnsNegativeOnlyUnderTheOuterRingsStillRuns() {
    Simulation simulation = ROUGHCAST.plan(ROUGH.with("volatility", formula("4.6 - x")), GRID);
    assertThat(levels(simulation.plan())).isEqualTo(1);
    assertThat(simulation.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"gaussian, -1.15", "stable, -1.6", "gamma, -2.3"})
  void aPowerLawTailMeetsTheTolerance(String noise, double tail) {
    Spec kernel = Spec.of("power-law").with("exponent", 0).with("tail", tail).with("scale", 0.4);
    Simulation simulation =
        ROUGHCAST.plan(
            movingAverage(kernel)
                .with("noise", noise.equals("stable") ? stable(1.5, 0) : Spec.of(noise)),
            GRID);
    assertThat(levels(simulation.plan())).isGreaterThan(15);
    assertThat(simulation.warnings()).isEmpty();
    simulation
        .plan()
        .mean()
        .ifPresent(
            mean -> assertThat(mean.simulated()).isCloseTo(mean.model(), withinPercentage(1)));
  }

  /**
   * Cumulant n of the field is that of the noise times the integral of g^n, which is pi scale^2 / n
   * here.
   */
  @Test
  @Tag("study")
  void gammaNoiseHasItsCumulants() {
    Simulation simulation =
        ROUGHCAST.plan(
            movingAverage(Spec.of("gaussian").with("scale", 1)).with("noise", "gamma"),
            grid(0.02, 8, 8));
    assertThat(levels(simulation.plan())).isGreaterThan(2);
    RandomMeasure noise = ROUGHCAST.create(RandomMeasure.KIND, Spec.of("gamma"), 2);
    Sampler sampler = simulation.sampler(3);
    double mean = Math.PI * noise.cumulant(1).orElseThrow();
    double[] values =
        IntStream.range(0, 6000)
            .mapToDouble(index -> sampler.draw(index).field()[0] - mean)
            .toArray();
    Statistics.assertMean(0, values, "mean");
    for (int order : new int[] {2, 3}) {
      Statistics.assertMean(
          noise.cumulant(order).orElseThrow() * Math.PI / order,
          Arrays.stream(values).map(x -> Math.pow(x, order)).toArray(),
          "cumulant " + order);
    }
  }

  /**
   * With 3,000 samples a side, two equal laws differ by this Kolmogorov-Smirnov distance once in
   * 10,000 trials.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  @Tag("study")
  void theConditionalVarianceHasTheSameLawAsOnOneLevel(int dimension) {
    Grid grid = dimension == 1 ? grid(0.005, 4) : grid(0.04, 3, 3);
    Spec inner = movingAverage(Spec.of("gaussian").with("scale", 0.5).with("variance", 1));
    Spec model = movingAverage(Spec.of("gaussian").with("scale", 1.2));
    Simulation several =
        ROUGHCAST.plan(
            model
                .with("volatility", logVariance(inner))
                .with("scheme", Spec.of("multilevel").with("smoothing", 4).with("levels", 4)),
            grid);
    Simulation one =
        ROUGHCAST.plan(
            model
                .with("volatility", logVariance(inner.with("scheme", "hybrid")))
                .with("scheme", "hybrid"),
            grid);

    double[] first = logVariances(several.sampler(1));
    double[] second = logVariances(one.sampler(2));
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(first, second))
        .isLessThan(2.23 * Math.sqrt(2.0 / first.length));
    Statistics.assertMean(
        0,
        IntStream.range(0, first.length)
            .mapToDouble(n -> Math.exp(first[n]) - Math.exp(second[n]))
            .toArray(),
        "mean");
  }

  private static double[] logVariances(Sampler sampler) {
    return IntStream.range(0, 3000)
        .mapToDouble(index -> Math.log(sampler.draw(index).layer(Layers.CONDITIONAL_VARIANCE)[0]))
        .toArray();
  }
}
