package dev.roughcast.numerics.kriging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridSumTest {
  /** A rough function, one with a kink at its range, and one that oscillates. */
  private static final List<DoubleUnaryOperator> PROFILES =
      List.of(
          r -> Math.exp(-5 * r),
          r -> r < 0.6 ? 1 - r / 0.6 * (1.5 - r * r / 0.72) : 0,
          r -> Math.cos(90 * r) / (1 + r));

  @ParameterizedTest
  @CsvSource({
    "0, 3000, 1, 1",
    "0, 300, 260, 1",
    "1, 300, 260, 1",
    "2, 200, 90, 1",
    "0, 70, 60, 20",
    "1, 150, 3, 140"
  })
  void equalsTheDirectSum(int profile, int nx, int ny, int nz) {
    Grid grid =
        Grid.spaced(
            new double[3], new double[] {1.0 / nx, 1.0 / ny, 0.3 / nz}, new int[] {nx, ny, nz});
    SplittableRandom random = new SplittableRandom(1);
    Places places =
        new Places(
            3,
            random.doubles(12, -1, 2).toArray(),
            random.doubles(12, -1, 2).toArray(),
            random.doubles(12, 0, 0.1).toArray());
    double[] weights = random.doubles(12, -3, 3).toArray();
    Metric metric = Metric.anisotropic(new double[] {0.6}, new double[] {30});
    SpatialFunction function =
        (x, y, z) -> PROFILES.get(profile).applyAsDouble(Math.sqrt(metric.squaredLength(x, y, z)));
    double[] sums = new double[(int) grid.size()];
    GridSum.add(grid, () -> function, metric, places, weights, 1e-10, Workers.SERIAL, sums);
    Places all = Places.of(grid).followedBy(places);
    double worst = 0;
    for (int node = 0; node < sums.length; node++) {
      double direct = 0;
      for (int term = 0; term < weights.length; term++) {
        direct += weights[term] * all.between(function, node, sums.length + term);
      }
      worst = Math.max(worst, Math.abs(direct - sums[node]));
    }
    assertThat(worst).isLessThan(1e-7);
  }
}
