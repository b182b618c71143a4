package dev.roughcast.schemes.movingaverage.multilevel;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.compact;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.lag;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Formula;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.Simulation;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import dev.roughcast.schemes.movingaverage.covariance.ModelCovariance;
import dev.roughcast.schemes.movingaverage.covariance.StencilCovariance;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.testkit.ExactLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sampler's own law, found without sampling. */
class MultilevelLawTest {
  private static Spec levels(int count, int smoothing, double reach) {
    return Spec.of("multilevel")
        .with("levels", count)
        .with("smoothing", smoothing)
        .with("reach", reach);
  }

  static Stream<Object[]> lineAndPlane() {
    Spec turned = matern(0.5, 0.5).with("anisotropy", Map.of("ratios", 0.6, "angles", 30));
    Spec lopsided = Spec.of("formula").with("formula", "exp(-2 * r) * (1 + 0.5 * tanh(x))");
    return Stream.of(
        new Object[] {matern(0.2, 2), levels(4, 6, 12).with("kappa", 2), grid(0.1, 21)},
        new Object[] {lopsided, levels(2, 6, 3).with("kappa", 2), grid(0.1, 9)},
        new Object[] {matern(0.4, 0.5), levels(3, 4, 2.4).with("kappa", 1), grid(0.1, 4, 3)},
        new Object[] {
          turned,
          levels(3, 4, 2.4).with("kappa", 1),
          Grid.spaced(new double[2], new double[] {0.08, 0.2}, new int[] {4, 2})
        });
  }

  /**
   * Leaving out a ring, or counting a level's noise twice, would move the covariance by a tenth.
   */
  @ParameterizedTest
  @MethodSource("lineAndPlane")
  @Tag("study")
  void hasTheCovarianceOfASingleLevel(Spec kernel, Spec scheme, Grid grid) {
    Plan plan = plan(movingAverage(kernel).with("scheme", scheme), grid);
    ExactLaw law = new ExactLaw(plan);
    KernelIntegrals integrals =
        new KernelIntegrals(
            ROUGHCAST.create(Kernel.KIND, kernel, grid.dimension()), grid.dimension());
    int[] reach =
        IntStream.range(0, 3)
            .map(axis -> (int) (plan.accuracy().reach(axis) / grid.spacing(axis)))
            .toArray();
    int kappa = ((Number) scheme.values().get("kappa")).intValue();
    StencilCovariance single =
        StencilCovariance.of(
            new LeanNearField(new KernelCells(integrals, grid), kappa).stencil(reach),
            grid,
            new TunedFourier());
    ModelCovariance model = new ModelCovariance(integrals, grid);
    double variance = model.variance();

    assertThat(law.largestGap(atLags(grid, single)) / variance).isLessThan(0.004);
    assertThat(law.largestPairDefect()).isLessThan(1e-12 * variance);
    assertThat(law.largestGap(atLags(grid, model::at)) / variance)
        .isBetween(error(plan) / 2, error(plan));
  }

  @Test
  @Tag("study")
  void hasTheCovarianceOfASingleLevelInAVolume() {
    hasTheCovarianceOfASingleLevel(
        matern(0.9, 0.15), levels(2, 3, 0.69).with("kappa", 0), grid(0.1, 2, 2, 2));
  }

  private static ToDoubleBiFunction<Integer, Integer> atLags(
      Grid grid, LatticeCovariance covariance) {
    return (a, b) -> {
      double[] lag = Arrays.copyOf(lag(grid, a, b), 3);
      int[] steps =
          IntStream.range(0, 3)
              .map(axis -> (int) Math.rint(lag[axis] / grid.spacing(axis)))
              .toArray();
      return covariance.at(steps[0], steps[1], steps[2]);
    };
  }

  /** The truth is a midpoint sum on cells a hundred times finer than the grid's. */
  @ParameterizedTest
  @ValueSource(strings = {"1 + 0.8 * sin(x)", "1 + 2 * (x > 3.33)", "exp(0.3 * x)"})
  void aFixedVolatilityIsFollowedOnTheRings(String sigma) {
    Grid grid = grid(0.1, 15);
    Spec model =
        movingAverage(Spec.of("gaussian").with("scale", 4))
            .with("volatility", formula(sigma))
            .with("scheme", Spec.of("multilevel").with("levels", 3));
    Simulation simulation = ROUGHCAST.plan(model, grid);

    Formula function =
        ROUGHCAST.create(VolatilityField.KIND, formula(sigma), 1).fixed().orElseThrow();
    ToDoubleBiFunction<Integer, Integer> truth =
        (a, b) ->
            IntStream.range(-25000, 25000)
                .mapToDouble(n -> 0.001 * n + 0.0005)
                .map(
                    s ->
                        0.001
                            * Math.exp(-(Math.pow(0.1 * a - s, 2) + Math.pow(0.1 * b - s, 2)) / 16)
                            * Math.pow(function.value(s, 0, 0), 2))
                .sum();
    ExactLaw law = new ExactLaw(simulation.plan());
    double largest = figure(simulation.plan(), Accuracy.MODEL_VARIANCE);

    assertThat(law.largestGap(truth) / largest).isLessThan(error(simulation.plan()));
    assertThat(error(simulation.plan())).isLessThan(0.01);
    double[] conditional = simulation.sampler(1).draw(0).layer(Layers.CONDITIONAL_VARIANCE);
    for (int node = 0; node < grid.size(); node++) {
      assertThat(conditional[node]).isCloseTo(law.covariance(node, node), within(1e-3 * largest));
    }
  }

  /**
   * Independent draws on each grid would have no covariance between them, and means over cells too
   * low a variance.
   */
  @ParameterizedTest
  @CsvSource({"matern, 0.05", "matern, 3", "disc, 0.7"})
  void nestedGridsShareOneFieldWithItsVariance(String type, double length) {
    Spec kernel = type.equals("disc") ? compact(type, length) : matern(0.3, length);
    List<Grid> grids =
        IntStream.range(0, 5)
            .mapToObj(
                level -> {
                  double side = Math.scalb(0.1, level);
                  return Grid.spaced(
                      new double[] {-5.5 * side}, new double[] {side}, new int[] {12});
                })
            .toList();
    NestedGrids nest = NestedGrids.of(new double[1], grids);
    Plan plan = ROUGHCAST.create(Model.KIND, movingAverage(kernel), 1).plan(nest);
    ExactLaw law = new ExactLaw(plan);
    KernelIntegrals integrals = new KernelIntegrals(ROUGHCAST.create(Kernel.KIND, kernel, 1), 1);
    double variance = integrals.squaredNorm();

    for (int grid = 0; grid < grids.size(); grid++) {
      int place = (int) nest.start(grid) + 11;
      assertThat(law.covariance(place, place) / variance).isCloseTo(1, within(error(plan)));
      assertThat(law.covariance(place, 0) / variance)
          .isCloseTo(
              integrals.covariance().at(lag(nest, place, 0)[0], 0, 0) / variance, within(0.02));
    }
  }
}
