package dev.roughcast.models.brownian;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.lag;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.testkit.ExactLaw;
import dev.roughcast.testkit.ModelContract;
import dev.roughcast.testkit.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WienerFamilyTest {
  private static double[] from(Domain domain, int place) {
    return lag(domain, place, 0);
  }

  private static double power(double[] lag, double hurst) {
    return Math.pow(Arrays.stream(lag).map(x -> x * x).sum(), hurst);
  }

  private static void assertLaw(
      Spec model, Domain domain, ToDoubleBiFunction<Integer, Integer> expected) {
    Plan plan = plan(model, domain);
    ExactLaw law = new ExactLaw(plan);
    assertThat(plan.accuracy().exact()).isTrue();
    assertThat(law.largestGap(expected)).as("%s on %s", model, domain).isLessThan(1e-11);
    assertThat(law.largestPairDefect()).isLessThan(1e-11);
    int index = (Integer) plan.accuracy().figures().get(Accuracy.VARIANCE_INDEX);
    assertThat(figure(plan, Accuracy.SIMULATED_VARIANCE))
        .isCloseTo(law.covariance(index, index), within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.3, 0.5, 0.8, 0.99})
  void fractionalBrownianIsExactForEveryPair(double hurst) {
    Grid uneven = Grid.spaced(new double[] {3, -2}, new double[] {0.3, 0.5}, new int[] {6, 3});
    for (Domain domain :
        List.of(
            grid(0.4, 1),
            grid(0.4, 2),
            grid(0.4, 3),
            grid(0.1, 23),
            grid(0.3, 1, 5),
            grid(1, 2, 2),
            uneven,
            grid(0.5, 3, 2, 2),
            sites(12, 2))) {
      assertLaw(
          Spec.of("fractional-brownian").with("hurst", hurst),
          domain,
          (a, b) ->
              (power(from(domain, a), hurst)
                      + power(from(domain, b), hurst)
                      - power(lag(domain, a, b), hurst))
                  / 2);
    }
  }

  /** The plain second difference would give an eigenvalue of -0.2 here. */
  @Test
  void aLongSmoothPathStaysExact() {
    assertThat(
            plan(Spec.of("fractional-brownian").with("hurst", 0.99), grid(1, (1 << 20) + 1))
                .accuracy()
                .exact())
        .isTrue();
  }

  @Test
  void aVolumeIsEmbedded() {
    for (double hurst : new double[] {0.3, 0.9}) {
      assertThat(
              plan(Spec.of("fractional-brownian").with("hurst", hurst), grid(1, 20, 18, 16))
                  .accuracy()
                  .figures())
          .containsEntry("embedding", "intrinsic");
    }
  }

  private interface AxisLaw {
    double of(int axis, double s, double t, double length);
  }

  private static double product(Grid grid, int a, int b, AxisLaw law) {
    return IntStream.range(0, grid.dimension())
        .mapToDouble(
            axis ->
                law.of(
                    axis,
                    from(grid, a)[axis],
                    from(grid, b)[axis],
                    from(grid, (int) grid.size() - 1)[axis]))
        .reduce(1, (x, y) -> x * y);
  }

  @Test
  void sheetsHaveTheirProductCovariances() {
    double[] hurst = {0.2, 0.85, 0.5};
    for (Grid grid : List.of(grid(0.2, 7), grid(0.3, 5, 4), grid(0.4, 3, 4, 3))) {
      for (Domain domain : List.of(grid, Places.of(grid).sites())) {
        assertLaw(
            Spec.of("fractional-sheet").with("hurst", Arrays.copyOf(hurst, grid.dimension())),
            domain,
            (a, b) ->
                product(
                    grid,
                    a,
                    b,
                    (axis, s, t, length) ->
                        (Math.pow(s, 2 * hurst[axis])
                                + Math.pow(t, 2 * hurst[axis])
                                - Math.pow(Math.abs(s - t), 2 * hurst[axis]))
                            / 2));
        assertLaw(
            Spec.of("wiener-pillow"),
            domain,
            (a, b) -> product(grid, a, b, (axis, s, t, length) -> Math.min(s, t) - s * t / length));
        assertLaw(
            Spec.of("wiener-bridge"),
            domain,
            (a, b) ->
                product(grid, a, b, (axis, s, t, length) -> Math.min(s, t))
                    - product(grid, a, b, (axis, s, t, length) -> s * t / length));
      }
    }
  }

  @Test
  void brownianMotionTakesUnevenTimesInAnyOrder() {
    double[] times = {1, 0, 0.1};
    assertLaw(
        Spec.of("brownian-motion").with("diffusion", 2),
        Sites.of(times),
        (a, b) -> 2 * Math.min(times[a], times[b]));
  }

  @Test
  void brownianComponentsHaveTheirDriftAndDiffusion() {
    Spec model =
        Spec.of("brownian-motion")
            .with("drift", List.of(1, -2))
            .with("diffusion", new double[][] {{1, 1.2}, {1.2, 4}});
    Sampler sampler = ROUGHCAST.plan(model, grid(0.5, 5)).sampler(1);
    double[] second =
        IntStream.range(0, 8000)
            .mapToDouble(s -> sampler.draw(s).layer("component-2")[4] + 4)
            .toArray();
    Statistics.assertMean(0, second, "the drift");
    Statistics.assertMean(8, Arrays.stream(second).map(x -> x * x).toArray(), "the variance");
    Statistics.assertMean(
        2.4,
        IntStream.range(0, 8000)
            .mapToDouble(s -> second[s] * (sampler.draw(s).field()[4] - 2))
            .toArray(),
        "the covariance");
    assertThatThrownBy(
            () -> plan(model.with("diffusion", new double[][] {{1, 3}, {3, 4}}), grid(1, 3)))
        .hasMessageContaining("positive semidefinite");
  }

  @Nested
  class Fractional extends ModelContract {
    Fractional() {
      super(Spec.of("fractional-brownian").with("hurst", 0.3));
    }
  }

  @Nested
  class FractionalSheet extends ModelContract {
    FractionalSheet() {
      super(Spec.of("fractional-sheet").with("hurst", 0.7));
    }
  }

  @Nested
  class Pillow extends ModelContract {
    Pillow() {
      super(Spec.of("wiener-pillow"));
    }
  }

  @Nested
  class Bridge extends ModelContract {
    Bridge() {
      super(Spec.of("wiener-bridge"));
    }
  }

  @Nested
  class Motion extends ModelContract {
    Motion() {
      super(Spec.of("brownian-motion").with("drift", List.of(1, 2)));
    }

    @Override
    protected List<Integer> dimensions() {
      return List.of(1);
    }
  }
}
