package dev.roughcast.schemes.movingaverage.convolution;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.UNIT_FORMULA;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.logVariance;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Run;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.Statistics;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final Spec MODEL =
      movingAverage(matern(0.4, 0.2)).with("scheme", Spec.of("hybrid").with("reach", 0.8));
  private static final Spec SMOOTH =
      movingAverage(Spec.of("gaussian").with("scale", 0.3).with("variance", 1));
  private static final Grid GRID = grid(0.1, 12, 9);

  @Test
  void theUnmodulatedLayerHasTheSameNoise() {
    Sample modulated =
        ROUGHCAST.plan(MODEL.with("volatility", logVariance(SMOOTH)), GRID).sampler(3).draw(1);
    Sample plain = ROUGHCAST.plan(MODEL.with("volatility", UNIT_FORMULA), GRID).sampler(3).draw(1);
    assertArrayEquals(plain.field(), modulated.layer(Layers.UNMODULATED));

    Sample doubled =
        ROUGHCAST
            .plan(MODEL.with("volatility", Spec.of("constant").with("value", 2)), GRID)
            .sampler(3)
            .draw(1);
    assertArrayEquals(
        Arrays.stream(doubled.layer(Layers.UNMODULATED)).map(x -> 2 * x).toArray(),
        doubled.field());
  }

  @Test
  @Tag("study")
  void givenItsVolatilityTheFieldIsNormalAndOtherwiseHeavyTailed() {
    Sampler sampler =
        ROUGHCAST.plan(MODEL.with("volatility", logVariance(SMOOTH)), GRID).sampler(5);
    double[] field = new double[8000];
    double[] standard = new double[field.length];
    for (int index = 0; index < field.length; index++) {
      Sample sample = sampler.draw(index);
      field[index] = sample.field()[40];
      standard[index] = field[index] / Math.sqrt(sample.layer(Layers.CONDITIONAL_VARIANCE)[40]);
    }
    Statistics.assertMean(1, powers(standard, 2), "variance");
    Statistics.assertMean(3, powers(standard, 4), "kurtosis");
    double variance = Arrays.stream(powers(field, 2)).average().orElseThrow();
    assertThat(Arrays.stream(powers(field, 4)).average().orElseThrow() / (variance * variance))
        .isGreaterThan(4);
  }

  private static double[] powers(double[] values, int power) {
    return Arrays.stream(values).map(x -> Math.pow(x, power)).toArray();
  }

  @Test
  void overlappingGridsShareTheirNoise() {
    Spec model = MODEL.with("volatility", formula("2 + sin(x + y)"));
    double[] step = {0.1, 0.1};
    double[] wide =
        ROUGHCAST
            .plan(model, Grid.spaced(new double[] {-7.05, -0.3}, step, new int[] {90, 9}))
            .sampler(1)
            .draw(0)
            .field();
    double[] part =
        ROUGHCAST
            .plan(model, Grid.spaced(new double[] {-0.25, 0}, step, new int[] {5, 1}))
            .sampler(1)
            .draw(0)
            .field();
    assertArrayEquals(Arrays.copyOfRange(wide, 3 * 90 + 68, 3 * 90 + 73), part, 1e-12);
  }

  @Test
  void aVolatilityThatSwampsTheRoundingIsReported() {
    Simulation simulation = ROUGHCAST.plan(MODEL.with("volatility", formula("exp(25 * x)")), GRID);
    assertThat(simulation.newRun().start().warnings())
        .anyMatch(warning -> warning.contains("rounding"));
  }

  @Test
  void anOverflowingVolatilityIsAnError() {
    Spec wild = movingAverage(Spec.of("gaussian").with("scale", 0.2).with("variance", 1e8));
    Run run = ROUGHCAST.plan(MODEL.with("volatility", logVariance(wild)), GRID).newRun().seed(1);
    assertThatThrownBy(run::start)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not a finite number");
  }
}
