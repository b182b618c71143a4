package dev.roughcast.inference.vmma;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.column;
import static dev.roughcast.inference.EstimatorFixtures.figure;
import static dev.roughcast.inference.EstimatorFixtures.fit;
import static dev.roughcast.inference.EstimatorFixtures.grid;
import static dev.roughcast.inference.EstimatorFixtures.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Estimation;
import dev.roughcast.engine.Simulation;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.testkit.Statistics;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("study")
class VmmaFitTest {
  private static final VmmaParameters TRUTH = new VmmaParameters(4, 1, 2, 4);
  private static final Spec VMMA = Spec.of("vmma").with("spacing", 0.1);
  @TempDir Path folder;

  private Path field(VmmaParameters parameters, int side, long seed) {
    return simulate(parameters.model(), grid(0.1, side, side), seed, folder.resolve("a.npy"));
  }

  @Test
  void theDefaultIsConsistentAndThePapersMethodIsNot() {
    Simulation simulation = ROUGHCAST.plan(TRUTH.model(), grid(0.1, 500, 500));
    assertThat(simulation.warnings()).isEmpty();
    Sampler sampler = simulation.sampler(1);
    List<ObservedField> fields =
        IntStream.range(0, 12)
            .mapToObj(
                n -> new ObservedField(simulation.domain(), sampler.draw(n).field()).centred())
            .toList();
    List<VmmaParameters> fits =
        fields.stream().map(field -> CumulantFit.of(field).parameters()).toList();
    for (int n = 0; n < 4; n++) {
      int which = n;
      Statistics.assertMean(
          TRUTH.values()[n],
          fits.stream().mapToDouble(own -> own.values()[which]).toArray(),
          VmmaParameters.NAMES.get(n));
    }
    double[] paper =
        fields.stream()
            .mapToDouble(field -> TwoStepFit.of(field, 1, Optional.of(11L)).parameters().b())
            .toArray();
    assertThatThrownBy(() -> Statistics.assertMean(TRUTH.b(), paper, "b"))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void saysWhenTheVolatilityCannotBeIdentified() {
    Estimation estimation = fit(VMMA, field(TRUTH.constant(), 100, 1));
    assertThat(estimation.estimate().figures()).containsEntry("identified", false);
    assertThat(estimation.estimate().warnings())
        .singleElement()
        .asString()
        .contains("cannot identify b and eta");
    assertThat(ROUGHCAST.plan(estimation.scenario().orElseThrow()).domain())
        .hasToString("100 x 100");
  }

  @Test
  void theBootstrapRejectsConstantVolatilityAndLocalIntervalsAreNarrower() {
    Estimate estimate =
        fit(
                VMMA.with("bootstrap", 19).with("holdout", 1000),
                field(new VmmaParameters(4, 1, 10, 1), 200, 1))
            .estimate();
    assertThat(figure(estimate, "pConstantVolatility")).isEqualTo(0.05);
    assertThat(column(estimate, "intervals", "lower")).hasSize(4);
    double[] widths = column(estimate, "holdout", "meanWidth");
    assertThat(widths[0]).isLessThan(widths[1]);
  }

  @Test
  void aParameterWithAnUnboundedIntervalIsNotIdentified() {
    Path file = field(TRUTH, 100, 1);
    assertThat(fit(VMMA, file).estimate().figures()).containsEntry("identified", true);
    Estimate estimate = fit(VMMA.with("bootstrap", 19), file).estimate();
    assertThat(figure(estimate, "pConstantVolatility")).isEqualTo(0.05);
    assertThat(column(estimate, "intervals", "lower")[3]).isZero();
    assertThat(estimate.figures()).containsEntry("identified", false);
    assertThat(estimate.warnings().toString()).contains("cannot identify", "ends at 0 or infinity");
  }

  @Test
  void summedAreaTablesEqualPlainSums() {
    SplittableRandom random = new SplittableRandom(1);
    double[] values = random.doubles(12 * 9).map(u -> u < 0.1 ? Double.NaN : u).toArray();
    ObservedField local =
        new MovingWindow(new ObservedField(grid(1, 12, 9), values)).meanSquares(5);
    assertArrayEquals(
        IntStream.range(0, 8 * 5)
            .mapToDouble(
                n ->
                    IntStream.range(0, 25)
                        .mapToDouble(m -> values[(n / 8 + m / 5) * 12 + n % 8 + m % 5])
                        .filter(Double::isFinite)
                        .map(x -> x * x)
                        .average()
                        .orElseThrow())
            .toArray(),
        local.values(),
        1e-12);
    assertThat(((Grid) local.domain()).coordinate(0, 0)).isEqualTo(2);
  }

  @Test
  void warnsOfMeasurementNoise() {
    for (double nugget : new double[] {0, 0.02}) {
      Spec field =
          Spec.of("gaussian")
              .with("covariance", Spec.of("gaussian").with("scale", 6).with("nugget", nugget));
      Path file = simulate(field, grid(1, 100, 100), 1, folder.resolve("a.npy"));
      assertThat(
              fit(Spec.of("vmma"), file)
                  .estimate()
                  .warnings()
                  .toString()
                  .contains("measurement noise"))
          .isEqualTo(nugget > 0);
    }
  }

  @Test
  void warnsOfOptionsThatDoLittleOrNothing() {
    Path file = field(TRUTH, 60, 1);
    assertThat(
            fit(VMMA.with("q", 9).with("bootstrap", 2).with("seed", 1), file)
                .estimate()
                .warnings()
                .toString())
        .contains("neither --q nor --lags", "so few simulations");
    assertThat(fit(VMMA, file).estimate().warnings().toString())
        .doesNotContain("neither --q nor --lags", "so few simulations");
  }
}
