package dev.roughcast.schemes.movingaverage.covariance;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.UNIT_FORMULA;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import dev.roughcast.schemes.movingaverage.hybrid.HybridRule;
import dev.roughcast.schemes.movingaverage.hybrid.HybridWeights;
import dev.roughcast.schemes.movingaverage.riemann.RiemannRule;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.StencilRule;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The roughness study of Heinrich, Pakkanen and Veraart, from exact covariances and from samples.
 */
@Tag("study")
class StencilRoughnessTest {
  private static final Grid GRID = grid(0.01, 201, 201);

  private static Kernel kernel(double alpha) {
    return ROUGHCAST.create(Kernel.KIND, matern(1 + alpha, 1), 2);
  }

  private static LatticeCovariance covariance(
      double alpha, Function<KernelCells, StencilRule> rule) {
    Grid few = grid(0.01, 3, 3);
    int[] reach = {398, 398, 0};
    Torus torus = Torus.atLeast(new TunedFourier(), StencilCovariance.lengths(few, reach));
    return new StencilCovariance(
        rule.apply(new KernelCells(new KernelIntegrals(kernel(alpha), few.dimension()), few))
            .stencil(reach),
        few,
        torus);
  }

  private static double squareIncrement(LatticeCovariance c, int lag) {
    return 4 * (c.at(0, 0, 0) - c.at(lag, 0, 0) - c.at(0, lag, 0) + c.at(lag, lag, 0));
  }

  private static double dimension(double first, double second) {
    return 3 - Math.log(second / first) / Math.log(4);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/roughness_expected.csv", numLinesToSkip = 1)
  void thePapersSchemesHaveTheReferenceMoments(
      double alpha, String scheme, double variance, double first, double second, double dimension) {
    Covariance model = kernel(alpha).covariance().orElseThrow();
    LatticeCovariance c =
        switch (scheme) {
          case "exact" -> (i, j, k) -> model.value(new double[] {0.01 * i, 0.01 * j});
          case "riemann_mean" -> covariance(alpha, RiemannRule::new);
          default ->
              covariance(
                  alpha,
                  cells -> new HybridRule(cells, scheme.charAt(6) - '0', HybridWeights.MIDPOINT));
        };
    // The near field's dropped components, 1e-6 of its variance, weigh more in an increment.
    assertThat(c.at(0, 0, 0) / variance).isCloseTo(1, within(1e-6));
    assertThat(squareIncrement(c, 1) / first).isCloseTo(1, within(1e-3));
    assertThat(squareIncrement(c, 2) / second).isCloseTo(1, within(1e-3));
    assertThat(dimension(squareIncrement(c, 1), squareIncrement(c, 2)))
        .isCloseTo(dimension, within(5e-4));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/roughness_variants.csv", numLinesToSkip = 1)
  void projectedWeightsKeepTheDimension(
      double alpha, int kappa, double midpoint, double printed, double projected) {
    LatticeCovariance c =
        covariance(alpha, cells -> new HybridRule(cells, kappa, HybridWeights.PROJECTED));
    double dimension = dimension(squareIncrement(c, 1), squareIncrement(c, 2));
    assertThat(dimension).isCloseTo(projected, within(5e-4));
    assertThat(dimension).isCloseTo(2 - alpha, within(kappa == 0 ? 0.035 : 0.015));
  }

  /** One field's estimate has a standard deviation of 0.008; Riemann's is 0.26 too low. */
  @ParameterizedTest
  @CsvSource({"hybrid, false, 2.5977", "hybrid, true, 2.5977", "riemann, true, 2.337"})
  void samplesHaveTheExpectedDimension(String scheme, boolean convolved, double expected) {
    Spec model = movingAverage(matern(0.4, 1)).with("scheme", Spec.of(scheme).with("gamma", 0.3));
    Sampler sampler =
        ROUGHCAST.plan(convolved ? model.with("volatility", UNIT_FORMULA) : model, GRID).sampler(1);
    int samples = 30;
    double sum = 0;
    for (int index = 0; index < samples; index++) {
      double[] field = sampler.draw(index).field();
      sum += dimension(meanSquareIncrement(field, 1), meanSquareIncrement(field, 2));
    }
    assertThat(sum / samples).isCloseTo(expected, within(5 * 0.008 / Math.sqrt(samples)));
  }

  private static double meanSquareIncrement(double[] x, int lag) {
    double sum = 0;
    for (int j = 0; j < 201 - lag; j++) {
      for (int i = 201 * j; i < 201 * j + 201 - lag; i++) {
        double increment = x[i] - x[i + lag] - x[i + 201 * lag] + x[i + 202 * lag];
        sum += increment * increment;
      }
    }
    return sum / ((201 - lag) * (201 - lag));
  }
}
