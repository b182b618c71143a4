package dev.roughcast.models.transform;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.gaussian;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.Simulation;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CellAveragesTest {
  private static Simulation onCells(Spec model, List<Integer> points) {
    return ROUGHCAST.plan(
        Map.of(
            "model",
            model,
            "grid",
            Map.of(
                "min",
                Collections.nCopies(points.size(), 0),
                "spacing",
                Collections.nCopies(points.size(), 1),
                "points",
                points,
                "support",
                "cell")));
  }

  /** For the covariance exp(-r) and a cell of length 1, the variance of the mean is 2 / e. */
  @Test
  void theErrorIsTheGapToTheTrueVariance() {
    Plan plan =
        onCells(
                Spec.of("transform")
                    .with("formula", "value")
                    .with("field", gaussian(exponential(1))),
                List.of(6))
            .plan();
    long side = (Long) requireNonNull(plan.accuracy().figures().get("pointsPerCell"));
    double variance =
        LongStream.range(0, side * side)
            .mapToDouble(n -> Math.exp((double) -Math.abs(n / side - n % side) / (double) side))
            .average()
            .orElseThrow();
    assertThat(figure(plan, "cellMeanError"))
        .isLessThan(0.01)
        .isCloseTo(1.25 * (variance - 2 / Math.E), within(2e-4));
  }

  @Test
  void aCellHoldsTheAverageOfTheChangedValuesInIt() {
    Spec model =
        Spec.of("log-normal")
            .with(
                "field",
                gaussian(exponential(3).with("variance", 1e-12)).with("mean", "x + 0.5 * y - z"));
    Simulation cells = onCells(model, List.of(3, 2, 2));
    long count = (Long) requireNonNull(cells.plan().accuracy().figures().get("pointsPerCell"));
    double side = Math.rint(Math.cbrt((double) count));
    double[] means = cells.sampler(1).draw(0).field();
    double[] place = new double[3];
    for (int cell = 0; cell < means.length; cell++) {
      cells.domain().locate(cell, place);
      double factor =
          DoubleStream.of(1, 0.5, 1)
              .map(slope -> Math.sinh(slope / 2) / side / Math.sinh(slope / 2 / side))
              .reduce(1, (a, b) -> a * b);
      assertThat(means[cell] / Math.exp(place[0] + 0.5 * place[1] - place[2]))
          .isCloseTo(factor, within(1e-5));
    }
  }

  @Test
  void aModelWithoutCellMeansIsRefused() {
    assertThatThrownBy(() -> onCells(Spec.of("brownian-motion"), List.of(6)))
        .hasMessageContaining("grid.support cannot be cell for this model");
  }
}
