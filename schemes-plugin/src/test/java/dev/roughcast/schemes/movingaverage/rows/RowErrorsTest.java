package dev.roughcast.schemes.movingaverage.rows;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.stable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Formula;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.movingaverage.hybrid.HybridRule;
import dev.roughcast.schemes.movingaverage.hybrid.HybridWeights;
import dev.roughcast.schemes.movingaverage.levels.CellBox;
import dev.roughcast.schemes.movingaverage.levels.KernelShares;
import dev.roughcast.schemes.movingaverage.levels.Lattices;
import dev.roughcast.schemes.movingaverage.levels.Level;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.levels.Splitting;
import dev.roughcast.schemes.movingaverage.modulation.CellRule;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures that come from a few rows and small windows, against many rows of the whole grid. */
class RowErrorsTest {
  /** A sum whose finest cells take the kernel at their midpoints. */
  private record Sum(
      KernelIntegrals integrals, Splitting splitting, KernelShares kernel, CellBox nodes) {
    static Sum of(Spec spec, int top, double reach, int... points) {
      int dimension = points.length;
      KernelIntegrals integrals =
          new KernelIntegrals(ROUGHCAST.create(Kernel.KIND, spec, dimension), dimension);
      double[] unit = IntStream.range(0, 3).mapToDouble(axis -> axis < dimension ? 1 : 0).toArray();
      Splitting splitting =
          new Splitting(
              new Lattices(new double[3], unit, List.of(), integrals.values().metric()),
              4,
              top,
              Arrays.stream(unit).map(one -> one * reach).toArray());
      KernelShares kernel =
          new KernelShares(
              integrals,
              splitting,
              (level, cells) ->
                  new HybridRule(cells, 0, HybridWeights.EXACT).stencil(splitting.half(level)));
      return new Sum(
          integrals,
          splitting,
          kernel,
          new CellBox(
              new int[3],
              IntStream.range(0, 3).map(axis -> axis < dimension ? points[axis] : 1).toArray()));
    }
  }

  static Stream<Sum> sums() {
    return Stream.of(
        Sum.of(matern(0.7, 8000), 11, 40000, 30000),
        Sum.of(matern(0.9, 150), 5, 450, 400, 300),
        Sum.of(
            matern(0.6, 60).with("anisotropy", Map.of("ratios", 0.5, "angles", 30)),
            4,
            300,
            200,
            200),
        Sum.of(
            Spec.of("power-law").with("exponent", 0).with("tail", -1.5).with("scale", 10),
            9,
            5000,
            300,
            300),
        Sum.of(matern(1.2, 12), 3, 70, 48, 48, 40));
  }

  @ParameterizedTest
  @MethodSource("sums")
  @Tag("study")
  void windowsFindTheErrorOfTheWholeGrid(Sum sum) {
    MultilevelCovariance stated =
        new MultilevelCovariance(
            sum.integrals, sum.splitting, sum.kernel, sum.nodes, new TunedFourier());
    LagRange whole =
        new LagRange(
            Levels.under(sum.splitting, 0, sum.nodes), sum.kernel, new TunedFourier(), 40, false);
    double truth =
        Math.max(stated.model().gap(whole.between(0), 1), stated.model().gap(whole.between(1), 1));

    assertThat(stated.error().value()).isBetween(truth, 1.5 * truth);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRowKeptNearItsNodeHasTheWeightsOfOneStoredEverywhere(int dimension) {
    Sum sum = Sum.of(matern(1.7, 12), 3, 60, Arrays.copyOf(new int[] {90, 37, 20}, dimension));
    Levels levels = Levels.under(sum.splitting, 0, sum.nodes);
    int[] node = Arrays.copyOf(Arrays.copyOf(new int[] {85, 3, 10}, dimension), 3);
    NodeRow local = NodeRow.of(levels, sum.kernel, node);
    NodeRow stored = NodeRow.stored(levels, sum.kernel, node);
    double peak = sum.integrals.values().at(1, 0, 0);
    int checked = 0;
    for (RingSamples.Visit visit :
        new RingSamples(levels, sum.splitting.filled())
            .about(levels.lattices().centre(0, node), 200)) {
      if (visit.ring().isPresent()) {
        int[] cell = visit.ring().get().index();
        assertThat(local.weight(visit.ring().get()))
            .isCloseTo(
                stored.on(visit.ring().get().position()).at(cell[0], cell[1], cell[2]),
                within(1e-13 * peak));
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(500);
  }

  /** The truth goes through every cell of the corner's row, with 36 points in each. */
  @ParameterizedTest
  @CsvSource({"1.9, 1", "1.2, 1", "1.5, 1 + 2 * (x < -0.5)"})
  void theKernelErrorIsThatOfEveryCell(double order, String sigma) {
    Grid grid = grid(1, 6, 6);
    Spec kernel = Spec.of("gaussian").with("scale", 40);
    Plan plan =
        plan(
            movingAverage(kernel)
                .with("noise", stable(order, 0))
                .with("volatility", formula(sigma))
                .with("tolerance", 0.5)
                .with(
                    "scheme",
                    Spec.of("multilevel")
                        .with("smoothing", 4)
                        .with("levels", 5)
                        .with("reach", 130)),
            grid);
    Formula function =
        ROUGHCAST.create(VolatilityField.KIND, formula(sigma), 2).fixed().orElseThrow();
    Sum sum = Sum.of(kernel, 4, 130, 6, 6);
    Levels levels = Levels.under(sum.splitting, 0, sum.nodes);
    CellRule rule = CellRule.gauss(3);
    double error = 0;
    double norm = 0;
    for (int[] node : List.of(new int[3], new int[] {5, 5, 0}, new int[] {0, 5, 0})) {
      NodeRow row = NodeRow.stored(levels, sum.kernel, node);
      // These lattices have the first node at (0.5, 0.5).
      SpatialFunction volatility = (x, y, z) -> function.value(x - 0.5, y - 0.5, 0);
      SpatialFunction g =
          (x, y, z) ->
              sum.integrals.values().at(node[0] + 0.5 - x, node[1] + 0.5 - y, 0)
                  * volatility.at(x, y, z);
      double[] totals = new double[2];
      for (Level level : levels.all()) {
        CellBox box = level.region();
        for (int n = 0; n < box.size(); n++) {
          int[] index = {
            box.first()[0] + n % box.count()[0], box.first()[1] + n / box.count()[0], 0
          };
          NoiseCell cell = levels.extent(new Levels.RingCell(level.number(), index));
          double weight =
              row.on(level.number()).at(index[0], index[1], 0) * rule.mean(cell, volatility);
          double volume =
              level.inRing(index[0], index[1], 0) ? levels.lattices().volume(level.number()) : 0;
          totals[0] +=
              volume
                  * rule.mean(cell, (x, y, z) -> Math.pow(Math.abs(g.at(x, y, z) - weight), order));
          totals[1] += volume * rule.mean(cell, (x, y, z) -> Math.pow(g.at(x, y, z), order));
        }
      }
      error = Math.max(error, totals[0]);
      norm = Math.max(norm, totals[1]);
    }
    double truth = Math.pow(error / norm, 1 / order);

    assertThat(figure(plan, "relativeKernelError")).isBetween(truth, 1.5 * truth);
  }
}
