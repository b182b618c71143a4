package dev.roughcast.schemes.movingaverage.hybrid;

import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.logVariance;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.testkit.SchemeContract;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("study")
class HybridSchemeTest extends SchemeContract {
  HybridSchemeTest() {
    super(
        Spec.of("hybrid"),
        Spec.of("hybrid").with("kappa", 0).with("weights", "optimal").with("reach", 0.3));
  }

  @Override
  protected List<Spec> models() {
    Spec rough = movingAverage(matern(0.4, 0.08));
    return List.of(
        rough,
        rough.with(
            "volatility", logVariance(movingAverage(matern(0.9, 0.05).with("variance", 0.3)))));
  }

  @Test
  void gammaIsThePapersCutoff() {
    Spec model = movingAverage(matern(0.4, 1)).with("scheme", Spec.of("hybrid").with("gamma", 0.3));
    Grid grid = Grid.spaced(new double[2], new double[] {0.01, 0.1}, new int[] {3, 3});
    assertThat(plan(model, grid).accuracy().figures())
        .containsEntry("reachCells", List.of(398, 19));
  }

  @Test
  void aLargerKappaDoesNoHarmOnVeryLongCells() {
    Grid grid = Grid.between(new double[2], new double[] {1, 1}, new int[] {200, 3});
    for (int kappa : new int[] {1, 2, 8}) {
      assertThat(
              error(
                  plan(
                      movingAverage(matern(0.4, 0.1))
                          .with("scheme", Spec.of("hybrid").with("kappa", kappa)),
                      grid)))
          .isLessThan(0.01);
    }
  }
}
