package dev.roughcast.schemes.movingaverage.covariance;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.compact;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.testkit.Statistics;
import dev.roughcast.testkit.VolatilityContract;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class TwoTierTest {
  private static final Spec KERNEL =
      Spec.of("gaussian").with("scale", 0.5).with("amplitude", 4 / Math.PI);
  private static final Spec SEED = Spec.of("inverse-gaussian").with("mean", 1).with("variance", 2);

  /** Nguyen and Veraart's model (6). */
  private static Spec model(double reach, Spec noise) {
    Spec scheme = Spec.of("riemann").with("reach", reach);
    return movingAverage(KERNEL)
        .with("scheme", scheme)
        .with(
            "volatility",
            Spec.of("variance")
                .with("field", movingAverage(KERNEL).with("noise", noise).with("scheme", scheme)));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/tsdc_bound.csv", numLinesToSkip = 1)
  @Tag("study")
  void hasTheReferenceBound(
      double step,
      int cells,
      double t2,
      double t4,
      double t5,
      double printed,
      double theorem,
      double bound) {
    assertThat(figure(plan(model(cells * step, SEED), grid(step, 2, 2)), "meanSquareErrorBound"))
        .isCloseTo(bound, withinPercentage(1e-4));
  }

  /** Their Examples 5 and 7, for lambda = eta = 4, a = 1 and b = 2. */
  @Test
  void reportsThePapersCumulantsAndCovarianceOfSquares() {
    Plan plan = plan(model(1.5, SEED), grid(0.05, 2, 2));
    double pi3 = Math.pow(Math.PI, 3);
    double a = (32 + 12 * Math.PI) * 16 / (24 * pi3);
    double b = 512 / (48 * pi3);
    assertThat(figure(plan, Accuracy.MODEL_VARIANCE)).isCloseTo(2 / Math.PI, within(1e-10));
    assertThat(figure(plan, "fourthCumulant")).isCloseTo(3 * b, within(1e-6));
    List<?> lags = (List<?>) plan.accuracy().figures().get("squaresLags");
    List<?> covariances = (List<?>) plan.accuracy().figures().get("squaresCovariance");
    assertThat(lags).hasSizeGreaterThan(4);
    for (int i = 0; i < lags.size(); i++) {
      double squared = Math.pow((Double) lags.get(i), 2);
      assertThat((Double) covariances.get(i))
          .isCloseTo(a * Math.exp(-4 * squared) + b * Math.exp(-4 * squared / 3), within(1e-6));
    }
  }

  @Test
  @Tag("study")
  void samplesHaveThatFourthMomentAndNoEdgeIsShortOfNoise() {
    Sampler sampler = ROUGHCAST.plan(model(1.25, SEED), grid(0.25, 3, 3)).sampler(1);
    double[] corner =
        IntStream.range(0, 30_000)
            .mapToDouble(i -> Math.pow(sampler.draw(i).field()[0], 2))
            .toArray();
    Statistics.assertMean(2 / Math.PI, corner, "the variance");
    Statistics.assertMean(
        12 / (Math.PI * Math.PI) + 32 / Math.pow(Math.PI, 3),
        Arrays.stream(corner).map(x -> x * x).toArray(),
        "the fourth moment");
  }

  @Test
  void refusesAVarianceThatCanBeNegative() {
    assertThatThrownBy(() -> plan(model(1, Spec.of("variance-gamma")), grid(0.25, 3)))
        .hasMessageStartingWith("model.volatility.field can be negative");
    Spec squared =
        Spec.of("transform").with("field", gaussian(exponential(1))).with("formula", "value^2");
    assertThat(
            plan(
                    movingAverage(KERNEL)
                        .with("volatility", Spec.of("variance").with("field", squared)),
                    grid(0.25, 3))
                .layers())
        .contains("volatility");
    assertThatThrownBy(
            () ->
                plan(
                    movingAverage(KERNEL)
                        .with(
                            "volatility",
                            Spec.of("variance")
                                .with("field", squared.with("formula", "value + 9"))),
                    grid(0.25, 3)))
        .hasMessageContaining("can be negative");
  }

  @Nested
  class Volatility extends VolatilityContract {
    Volatility() {
      super(
          Spec.of("variance")
              .with(
                  "field",
                  movingAverage(compact("tent", 0.3))
                      .with("noise", SEED.with("variance", 0.01))
                      .with("scheme", "riemann")));
    }

    @Override
    protected List<Integer> dimensions() {
      return List.of(1, 2);
    }
  }
}
