package dev.roughcast.models.movingaverage;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.UNIT_FORMULA;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.logVariance;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.powerExponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.ModelContract;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class MovingAverageModelTest extends ModelContract {
  MovingAverageModelTest() {
    super(
        movingAverage(
            Spec.of("power-law").with("exponent", -0.2).with("tail", -6).with("scale", 0.2)));
  }

  @Test
  void volatilityNestsDeeply() {
    Spec kernel = matern(0.6, 0.1).with("variance", 0.2);
    Spec model = movingAverage(kernel);
    for (int depth = 0; depth < 12; depth++) {
      model = movingAverage(kernel).with("volatility", logVariance(model));
    }
    Simulation simulation = ROUGHCAST.plan(model, grid(0.05, 20));
    assertThat((Map<?, ?>) simulation.explain(1).get("nested")).hasSize(12);
    assertThat(simulation.newRun().seed(1).samples(50).start().sd()).isBetween(0.3, 0.7);
  }

  /** Extreme scales, cells and axes give finite values or a refusal, and never a crash. */
  @Test
  @Tag("study")
  void anySettingGivesFiniteValuesOrARefusal() {
    SplittableRandom random = new SplittableRandom(1);
    int simulated = 0;
    for (int n = 0; n < 60; n++) {
      int dimension = 1 + n % 3;
      double unit = Math.pow(10, random.nextInt(-8, 9));
      double scale = unit * Math.pow(10, random.nextDouble(-4, 0.5));
      Spec kernel =
          switch (random.nextInt(4)) {
            case 0 -> matern(Math.pow(10, random.nextDouble(-2, 1)), scale);
            case 1 -> powerExponential(random.nextDouble(-1.2, 2), scale);
            case 2 ->
                Spec.of("power-law")
                    .with("exponent", random.nextDouble(-1, 1))
                    .with("tail", -5)
                    .with("scale", scale);
            default -> Spec.of("gaussian").with("scale", scale);
          };
      double[] spacing = random.doubles(dimension, unit / 2, 2 * unit).toArray();
      Grid grid =
          Grid.spaced(new double[dimension], spacing, random.ints(dimension, 1, 5).toArray());
      Spec scheme =
          random.nextBoolean()
              ? Spec.of("riemann")
              : Spec.of("hybrid").with("kappa", random.nextInt(2));
      Spec model =
          movingAverage(kernel)
              .with("scheme", scheme)
              .with("volatility", n % 2 == 0 ? UNIT_FORMULA : Spec.of("constant"));
      try {
        Simulation simulation = ROUGHCAST.plan(model, grid);
        assertThat(error(simulation.plan())).as("%s", model).isFinite();
        assertTrue(
            Arrays.stream(simulation.sampler(1).draw(0).field()).allMatch(Double::isFinite),
            model.toString());
        simulated++;
      } catch (InputException refusal) {
        assertThat(refusal).as("%s", model).hasMessageContaining("square-integrable");
      }
    }
    assertThat(simulated).isGreaterThan(50);
  }
}
