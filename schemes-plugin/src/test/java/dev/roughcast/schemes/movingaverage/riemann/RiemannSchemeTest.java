package dev.roughcast.schemes.movingaverage.riemann;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.SchemeContract;
import dev.roughcast.testkit.Statistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RiemannSchemeTest extends SchemeContract {
  /**
   * A noise that is not Gaussian, as a stranger's plugin might bring: a centred Poisson measure.
   */
  private static final RandomMeasure JUMPS =
      new RandomMeasure() {
        @Override
        public void draw(RandomStream random, double volume, double[] cells, int count) {
          for (int i = 0; i < count; i++) {
            cells[i] = -200 * volume;
            for (double t = random.nextExponential();
                t < 200 * volume;
                t += random.nextExponential()) {
              cells[i]++;
            }
          }
        }

        @Override
        public OptionalDouble cumulant(int order) {
          return OptionalDouble.of(order == 1 ? 0 : 200);
        }
      };

  private static final Spec SMOOTH = movingAverage(Spec.of("gaussian").with("scale", 0.15));

  RiemannSchemeTest() {
    super(Spec.of("riemann"));
  }

  @Override
  protected List<Spec> models() {
    return List.of(SMOOTH, SMOOTH.with("volatility", formula("2")));
  }

  @Test
  void takesANoiseThatIsNotGaussianWhichHybridRefuses() {
    Simulation simulation =
        ROUGHCAST.plan(SMOOTH.with("noise", JUMPS).with("scheme", "riemann"), grid(0.1, 4, 3));
    Sampler sampler = simulation.sampler(1);
    double[] squares =
        IntStream.range(0, 3000)
            .mapToDouble(i -> Math.pow(sampler.draw(i).field()[5], 2))
            .toArray();
    Statistics.assertMean(200 * Math.PI * 0.15 * 0.15 / 2, squares, "variance");
    assertThatThrownBy(
            () -> plan(SMOOTH.with("noise", JUMPS).with("scheme", "hybrid"), grid(0.1, 4, 3)))
        .hasMessageStartingWith("model.scheme: hybrid needs Gaussian noise");
  }
}
