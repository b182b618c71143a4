package dev.roughcast.noise.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.numerics.random.KeyedStream;
import dev.roughcast.testkit.RandomMeasureContract;
import dev.roughcast.testkit.Statistics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LevyNoiseTest {
  private static final Roughcast ROUGHCAST = Roughcast.load();
  private static final Spec GAMMA_TRIPLET =
      Spec.of("triplet")
          .with("levy-density", "10 * exp(-x) / x")
          .with("sides", "positive")
          .with("drift", 10 * (1 - Math.exp(-1)));

  private static Spec stable(double alpha, double beta) {
    return Spec.of("stable").with("alpha", alpha).with("beta", beta);
  }

  private static double[] draw(Spec noise, double volume, int count) {
    double[] cells = new double[count];
    ROUGHCAST.create(RandomMeasure.KIND, noise, 1).draw(new KeyedStream(1), volume, cells, count);
    return cells;
  }

  /** Within five binomial standard errors, and one count. */
  private static void assertShare(double[] values, double x, double expected) {
    double share =
        (double) Arrays.stream(values).filter(value -> value <= x).count() / values.length;
    double slack = expected == 0 || expected == 1 ? 0 : 1.0 / values.length;
    assertThat(share)
        .as("the share up to %s", x)
        .isCloseTo(
            expected, within(5 * Math.sqrt(expected * (1 - expected) / values.length) + slack));
  }

  /** The scale is reached through the cell's volume, which tests the logarithmic shift too. */
  @ParameterizedTest
  @CsvFileSource(resources = "/stable_cdf.csv", numLinesToSkip = 1)
  void stableCellsHaveTheReferenceLaw(
      double alpha, double beta, double scale, double x, double cdf) {
    assertShare(draw(stable(alpha, beta), Math.pow(scale, alpha), 60_000), x, cdf);
  }

  /**
   * About its centre beta tan(pi alpha / 2), the law is continuous in alpha; the median at 1 is
   * 0.2235.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.999, 0.99999999, 1.00000001, 1.001})
  void stableCellsPassSmoothlyThroughAlphaOne(double alpha) {
    assertShare(
        draw(stable(alpha, 0.5), 1, 200_000),
        0.2235 + 0.5 / Math.tan(Math.PI * (1 - alpha) / 2),
        0.5);
  }

  @Test
  void stableCellsNearAlphaTwoAreNearlyGaussian() {
    assertShare(draw(stable(1.9999999, 1), 1, 200_000), 2, 1 - Erf.erfc(1) / 2);
  }

  /** With beta 1 and alpha below 1, E exp(-X) = exp(-v / cos(pi alpha / 2)). */
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.29, 0.3, 0.9})
  void skewedStableCellsAreNeverNegative(double alpha) {
    double[] cells = draw(stable(alpha, 1), 0.3, 100_000);
    assertThat(Arrays.stream(cells).min().orElseThrow()).isGreaterThanOrEqualTo(0);
    Statistics.assertMean(
        Math.exp(-0.3 / Math.cos(Math.PI * alpha / 2)),
        Arrays.stream(cells).map(x -> Math.exp(-x)).toArray(),
        "the Laplace transform");
  }

  @ParameterizedTest
  @CsvSource({
    "1e-8, 1e-300, 20000000",
    "1e-3, 1e-100, 100000",
    "0.4, 0.2, 100000",
    "30, 28, 100000"
  })
  void gammaCellsKeepTheirLawAtAnyShape(double shape, double x, int count) {
    double[] cells = draw(Spec.of("gamma"), shape, count);
    assertThat(Arrays.stream(cells).allMatch(value -> value >= 0)).isTrue();
    assertShare(cells, x, new GammaDistribution(null, shape, 1).cumulativeProbability(x));
  }

  /** As the volume shrinks, a cell over (delta v)^2 tends to Levy's law, 1 / Z^2. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-12, 1e-100, 1e-140})
  void tinyInverseGaussianCellsKeepTheirLaw(double volume) {
    double[] cells =
        draw(Spec.of("inverse-gaussian").with("delta", 1).with("gamma", 2), volume, 100_000);
    assertThat(Arrays.stream(cells).min().orElseThrow()).isPositive();
    for (double x : new double[] {0.3, 2, 100}) {
      assertShare(cells, x * volume * volume, Erf.erfc(Math.sqrt(0.5 / x)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 11, 500, 1e12})
  void poissonCellsHaveTheirMeanAsVariance(double mean) {
    Statistics.assertMean(
        mean,
        Arrays.stream(draw(Spec.of("poisson").with("intensity", mean), 1, 40_000))
            .map(n -> (n - mean) * (n - mean))
            .toArray(),
        "the variance");
  }

  @Test
  void aTripletGivesTheLawOfItsDensity() {
    assertShare(
        draw(GAMMA_TRIPLET.with("cutoff", 1e-5), 0.2, 60_000),
        1.5,
        new GammaDistribution(null, 2, 1).cumulativeProbability(1.5));
    RandomMeasure coarse =
        ROUGHCAST.create(RandomMeasure.KIND, GAMMA_TRIPLET.with("cutoff", 0.1), 1);
    assertThat(coarse.cumulant(1).orElseThrow()).isCloseTo(10, within(1e-8));
    assertThat((Double) coarse.report(Accuracy.of(true)).figures().get("smallJumpVariance"))
        .isCloseTo(10 * (1 - 1.1 * Math.exp(-0.1)), within(1e-9));
    assertThat(coarse.report(Accuracy.of(true)).exact()).isFalse();
    assertThat(coarse.nonNegative()).isTrue();
  }

  @Test
  void aLowerCutoffOnlyAddsSmallerJumps() {
    double[] coarse = draw(GAMMA_TRIPLET.with("cutoff", 1), 1e-4, 50_000);
    double[] fine = draw(GAMMA_TRIPLET.with("cutoff", 0.01), 1e-4, 50_000);
    assertThat(Arrays.stream(coarse).filter(x -> x > 1).count()).isPositive();
    assertThat(IntStream.range(0, fine.length).mapToDouble(i -> fine[i] - coarse[i]).toArray())
        .satisfies(
            added -> {
              assertThat(Arrays.stream(added).min().orElseThrow())
                  .isCloseTo(-1e-3 * (Math.exp(-0.01) - Math.exp(-1)), within(1e-10));
              assertThat(Arrays.stream(added).max().orElseThrow()).isBetween(0.5, 1.5);
            });
  }

  @Test
  void refusesWhatIsNoLevyDensity() {
    assertThatThrownBy(() -> draw(Spec.of("triplet").with("levy-density", "abs(x)^-3"), 1, 1))
        .hasMessageContaining("levy-density");
    assertThatThrownBy(
            () -> draw(Spec.of("triplet").with("levy-density", "exp(-abs(x)) / x"), 1, 1))
        .hasMessageContaining("set jumps to positive");
    assertThat(
            ROUGHCAST
                .create(
                    RandomMeasure.KIND, Spec.of("triplet").with("levy-density", "abs(x)^-2.5"), 1)
                .cumulant(2))
        .isEmpty();
  }

  @Nested
  class Stable extends RandomMeasureContract {
    Stable() {
      super(stable(1, 0.8).with("scale", 3), stable(1.5, -0.4), stable(0.2, 0.3), stable(2, 0));
    }
  }

  @Nested
  class Gamma extends RandomMeasureContract {
    Gamma() {
      super(Spec.of("gamma").with("shape", 3).with("rate", 2));
    }
  }

  @Nested
  class Wald extends RandomMeasureContract {
    Wald() {
      super(Spec.of("inverse-gaussian").with("mean", 1).with("variance", 2));
    }
  }

  @Nested
  class Poisson extends RandomMeasureContract {
    Poisson() {
      super(Spec.of("poisson").with("intensity", 6));
    }
  }

  @Nested
  class Compound extends RandomMeasureContract {
    Compound() {
      super(
          Spec.of("compound-poisson")
              .with("intensity", 4)
              .with("jumps", Spec.of("normal").with("mean", 1)));
    }
  }

  @Nested
  class Nig extends RandomMeasureContract {
    Nig() {
      super(Spec.of("normal-inverse-gaussian").with("alpha", 2).with("beta", 1).with("mu", -1));
    }
  }

  @Nested
  class Vg extends RandomMeasureContract {
    Vg() {
      super(Spec.of("variance-gamma").with("nu", 0.1).with("theta", 0.5));
    }
  }

  @Nested
  class Triplet extends RandomMeasureContract {
    Triplet() {
      super(
          Spec.of("triplet")
              .with("levy-density", "exp(-abs(x) - x / 2) / abs(x)^1.5")
              .with("variance", 0.2)
              .with("cutoff", 0.05)
              .with("small-jumps", "gaussian"));
    }
  }
}
