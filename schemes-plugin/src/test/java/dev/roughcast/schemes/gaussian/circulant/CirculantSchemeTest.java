package dev.roughcast.schemes.gaussian.circulant;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.schemes.GaussianLaw;
import dev.roughcast.testkit.ExactLaw;
import dev.roughcast.testkit.SchemeContract;
import dev.roughcast.testkit.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CirculantSchemeTest extends SchemeContract {
  private static final Spec TURNED =
      exponential(0.3).with("anisotropy", Map.of("ratios", 0.3, "angles", 30));

  CirculantSchemeTest() {
    super(Spec.of("circulant"));
  }

  @Override
  protected List<Spec> models() {
    return List.of(gaussian(Spec.of("spherical").with("scale", 0.4).with("nugget", 0.5)));
  }

  @Test
  void hasTheModelsCovarianceInEveryDimension() {
    GaussianLaw.assertExact(
        exponential(0.5).with("variance", 3).with("nugget", 1), "circulant", grid(0.1, 17));
    GaussianLaw.assertExact(
        TURNED,
        "circulant",
        Grid.spaced(new double[2], new double[] {0.1, 0.07}, new int[] {9, 5}));
    GaussianLaw.assertExact(
        Spec.of("wendland")
            .with("scale", 0.3)
            .with("anisotropy", Map.of("ratios", List.of(0.8, 0.5), "angles", List.of(20, 35, 50))),
        "circulant",
        grid(0.1, 4, 3, 3));
    GaussianLaw.assertExact(
        formula("(1 - (x/2)^2 - x*y/2 - y^2) * exp(-(x/2)^2 - y^2)"), "circulant", grid(1, 12, 7));
    GaussianLaw.assertExact(exponential(1), "circulant", grid(0.1, 1, 2));
    GaussianLaw.assertExact(exponential(1), "circulant", grid(0.1, 1, 1));
  }

  @Test
  void cutsOffARangeLongerThanTheDomain() {
    Spec far = exponential(50);
    assertThat(plan(gaussian(far), grid(0.1, 7, 5)).accuracy().figures())
        .containsEntry("embedding", "cut-off");
    GaussianLaw.assertExact(far, "circulant", grid(0.1, 7, 5));
  }

  @Test
  void isExactWherePlainEmbeddingFails() {
    Spec rough = gaussian(matern(0.4, 1));
    Grid grid = grid(0.01, 201, 201);
    Plan plain =
        plan(rough.with("scheme", Spec.of("circulant").with("size", List.of(405, 405))), grid);
    assertThat(plain.accuracy().exact()).isFalse();
    assertThat(error(plain)).isGreaterThan(1e-4);
    assertThat(plan(rough, grid).accuracy().exact()).isTrue();
  }

  @Test
  void reportsTheErrorOfClipping() {
    Spec smooth = Spec.of("gaussian").with("scale", 0.5);
    for (int size : new int[] {8, 12}) {
      Plan plan =
          plan(
              gaussian(smooth)
                  .with("tolerance", 0.9)
                  .with("scheme", Spec.of("circulant").with("size", List.of(size, size))),
              grid(0.1, 6, 6));
      assertThat(plan.accuracy().exact()).isFalse();
      assertThat(error(plan))
          .isCloseTo(GaussianLaw.gap(plan, smooth, grid(0.1, 6, 6)), within(1e-12));
    }
  }

  @Test
  void spendsAStatedToleranceOnASmallerTorus() {
    Spec model = gaussian(exponential(0.1)).with("scheme", "circulant");
    Plan loose = plan(model.with("tolerance", 0.01), grid(0.1, 40));
    assertThat(loose.memory().shared()).isLessThan(plan(model, grid(0.1, 40)).memory().shared());
    assertThat(error(loose))
        .isLessThan(0.01)
        .isCloseTo(GaussianLaw.gap(loose, exponential(0.1), grid(0.1, 40)), within(1e-12));
  }

  /** Kroese and Botev's torus has 166 negative eigenvalues, which move the covariance by 5.9e-5. */
  @Test
  void wrapsAround() {
    Spec periodic = Spec.of("circulant").with("periodic", true);
    Spec torus = gaussian(exponential(0.125)).with("scheme", periodic);
    Plan clipped = plan(torus, grid(1.0 / 256, 256, 256));
    assertThat(clipped.accuracy().exact()).isFalse();
    assertThat(error(clipped)).isCloseTo(5.9e-5, within(5e-7));
    assertThatThrownBy(() -> plan(torus.with("tolerance", 1e-5), grid(1.0 / 256, 256, 256)))
        .hasMessageContaining("cannot be met");
    ExactLaw law =
        new ExactLaw(plan(gaussian(exponential(0.7)).with("scheme", periodic), grid(1, 7, 6)));
    assertThat(law.covariance(0, 6)).isCloseTo(Math.exp(-1 / 0.7), within(1e-12));
    assertThat(law.covariance(0, 41)).isCloseTo(Math.exp(-Math.sqrt(2) / 0.7), within(1e-12));
  }

  /** Asserts the mean product at a lag in cells, over independent samples. */
  private static void assertCorrelation(Spec covariance, Grid grid, int i, int j, double expected) {
    Sampler sampler = ROUGHCAST.plan(gaussian(covariance), grid).sampler(1);
    int width = grid.points(0);
    double[] means = new double[40];
    Arrays.setAll(
        means,
        sample -> {
          double[] field = sampler.draw(sample).field();
          return IntStream.range(0, field.length - j * width)
              .filter(n -> n % width + i >= 0 && n % width + i < width)
              .mapToDouble(n -> field[n] * field[n + j * width + i])
              .average()
              .orElseThrow();
        });
    Statistics.assertMean(expected, means, "the lag " + i + ", " + j);
  }

  @Test
  void doesNotTransposeAGrid() {
    Spec alongX = exponential(4).with("anisotropy", Map.of("ratios", 0.1));
    assertCorrelation(alongX, grid(1, 50, 25), 1, 0, Math.exp(-0.25));
    assertCorrelation(alongX, grid(1, 50, 25), 0, 1, Math.exp(-2.5));
  }

  @Test
  void hasNoStripesOnALongGrid() {
    for (int[] lag : new int[][] {{100, 0}, {0, 100}, {128, 0}, {3, 0}, {0, 3}}) {
      assertCorrelation(
          exponential(3), grid(1, 1024, 128), lag[0], lag[1], Math.exp(-(lag[0] + lag[1]) / 3.0));
    }
  }

  @Test
  void leansAnticlockwiseFromX() {
    Spec turned = exponential(8).with("anisotropy", Map.of("ratios", 0.1, "angles", 30));
    assertCorrelation(
        turned,
        grid(1, 90, 70),
        7,
        4,
        Math.exp(-Math.hypot(7 * Math.sqrt(0.75) + 2, (4 * Math.sqrt(0.75) - 3.5) * 10) / 8));
    assertCorrelation(turned, grid(1, 90, 70), -7, 4, 0);
  }

  @Test
  void drawsRelatedPicturesFromOneSeed() {
    Spec scheme = Spec.of("circulant").with("size", List.of(128, 128));
    double[] first =
        ROUGHCAST
            .plan(gaussian(exponential(2)).with("scheme", scheme), grid(1, 64, 64))
            .sampler(1)
            .draw(0)
            .field();
    double[] second =
        ROUGHCAST
            .plan(gaussian(matern(0.8, 2)).with("scheme", scheme), grid(1, 64, 64))
            .sampler(1)
            .draw(0)
            .field();
    assertThat(
            IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .average()
                .orElseThrow())
        .isGreaterThan(0.8);
  }

  @Test
  void drawsAGaussianMovingAverageExactly() {
    Spec model =
        movingAverage(matern(0.4, 0.2).with("variance", 2))
            .with("volatility", Spec.of("constant").with("value", 3));
    Plan plan = plan(model, grid(0.1, 8, 6));
    assertThat(plan.accuracy().exact()).isTrue();
    assertThat(GaussianLaw.gap(plan, matern(0.4, 0.2).with("variance", 18), grid(0.1, 8, 6)))
        .isLessThan(1e-10);
    Sample sample = ROUGHCAST.plan(model, grid(0.1, 8, 6)).sampler(1).draw(0);
    assertThat(sample.field()[5]).isCloseTo(3 * sample.layer("unmodulated")[5], within(1e-12));
    assertThat(sample.layer("conditional-variance")[5]).isCloseTo(18, within(1e-9));
  }
}
