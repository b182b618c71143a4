package dev.roughcast.schemes.movingaverage.haar;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.compact;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.stable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.ExactLaw;
import dev.roughcast.testkit.SchemeContract;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HaarSchemeTest extends SchemeContract {
  private static final Spec TENT = movingAverage(compact("tent", 0.5));

  HaarSchemeTest() {
    super(Spec.of("haar").with("cell", 0.05), Spec.of("haar").with("level", 5).with("terms", 9));
  }

  @Override
  protected List<Integer> dimensions() {
    return List.of(1);
  }

  @Override
  protected List<Spec> models() {
    return List.of(TENT.with("noise", Spec.of("variance-gamma").with("nu", 0.01)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void keepingEveryTermGivesTheSumThatTheFftGives(int dimension) {
    Grid grid = grid(0.25, IntStream.range(0, dimension).map(axis -> 5).toArray());
    Spec model = TENT.with("noise", stable(1.5, 0.3));
    Spec cut = Spec.of("haar").with("level", 3).with("reach", 0.5);
    Simulation byTransform = ROUGHCAST.plan(model.with("scheme", cut), grid);
    assertThat(byTransform.plan().accuracy().figures()).containsEntry("method", "convolution");
    assertThat(
            ROUGHCAST
                .plan(model.with("scheme", cut.with("terms", 5000)), grid)
                .sampler(1)
                .draw(0)
                .field())
        .containsExactly(byTransform.sampler(1).draw(0).field(), within(1e-12));
  }

  /** For Gaussian noise the series is a projection, so the variance lost is the squared error. */
  @Test
  void theLargestTermsHaveTheReportedError() {
    Plan plan =
        plan(
            TENT.with(
                "scheme", Spec.of("haar").with("level", 3).with("terms", 12).with("reach", 0.7)),
            grid(1, 1, 1));
    assertThat(figure(plan, Accuracy.MODEL_VARIANCE) - new ExactLaw(plan).covariance(0, 0))
        .isCloseTo(Math.pow(figure(plan, "kernelError"), 2), withinPercentage(0.1));
  }

  @Test
  void theLargestTermsBeatACutWithAsMany() {
    Spec model = TENT.with("noise", stable(1.5, 0));
    Spec haar = Spec.of("haar").with("reach", 2);
    assertThat(
            figure(
                plan(model.with("scheme", haar.with("level", 6).with("terms", 256)), grid(1, 1, 1)),
                "kernelError"))
        .isLessThan(
            0.5
                * figure(
                    plan(model.with("scheme", haar.with("level", 3)), grid(1, 1, 1)),
                    "kernelError"));
  }
}
