package dev.roughcast.schemes.movingaverage.shotnoise;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.compact;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.SchemeContract;
import dev.roughcast.testkit.Statistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShotNoiseSchemeTest extends SchemeContract {
  private static final Spec BUMPS =
      movingAverage(compact("epanechnikov", 0.25))
          .with(
              "noise",
              Spec.of("compound-poisson").with("intensity", 30).with("jumps", "exponential"));

  ShotNoiseSchemeTest() {
    super(Spec.of("shot-noise"));
  }

  @Override
  protected List<Spec> models() {
    return List.of(BUMPS);
  }

  /** Discs of radius 1 cover a place a Poisson number of times, at the edge of the domain too. */
  @Test
  void countsTheDiscsOverAPlace() {
    Simulation simulation =
        ROUGHCAST.plan(
            movingAverage(compact("disc", 1))
                .with("noise", Spec.of("poisson").with("intensity", 0.4)),
            grid(1, 3, 2));
    assertThat(simulation.plan().accuracy().exact()).isTrue();
    Sampler sampler = simulation.sampler(1);
    Statistics.assertMean(
        Math.exp(-0.4 * Math.PI),
        IntStream.range(0, 20_000)
            .mapToDouble(i -> sampler.draw(i).field()[0] == 0 ? 1 : 0)
            .toArray(),
        "the chance of no disc");
  }

  @Test
  void givesOneFieldOnAGridAndAtSites() {
    double[] onGrid = ROUGHCAST.plan(BUMPS, grid(0.1, 11, 7)).sampler(3).draw(2).field();
    assertThat(
            ROUGHCAST
                .plan(BUMPS, Sites.of(new double[] {0.5, -4}, new double[] {0.2, 9}))
                .sampler(3)
                .draw(2)
                .field()[0])
        .isPositive()
        .isCloseTo(onGrid[27], within(1e-13));
  }

  @Test
  void followsALightTailToRoundingAndReportsACutOff() {
    Spec model = BUMPS.with("kernel", Spec.of("gaussian").with("scale", 0.1));
    assertThat(plan(model, grid(0.1, 5)).accuracy().exact()).isTrue();
    Plan cut = plan(model.with("scheme", Spec.of("shot-noise").with("reach", 0.1)), grid(0.1, 5));
    assertThat(figure(cut, "relativeKernelError")).isCloseTo(0.15729920705028513, within(1e-7));
  }
}
