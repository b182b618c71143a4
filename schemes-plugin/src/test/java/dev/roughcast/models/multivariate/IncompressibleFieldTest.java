package dev.roughcast.models.multivariate;

import static dev.roughcast.models.multivariate.Several.law;
import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.numerics.kernel.SolenoidalCovariance;
import dev.roughcast.schemes.Models;
import dev.roughcast.testkit.ExactLaw;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IncompressibleFieldTest {
  private static final List<String> COMPONENTS = List.of("u", "v", "w");

  private static Spec flow(Spec covariance) {
    return Spec.of("incompressible").with("covariance", covariance);
  }

  @Test
  void centralDifferencesHaveNoDivergence() {
    Spec stretched =
        exponential(2).with("anisotropy", Map.of("ratios", List.of(0.4), "angles", List.of(30)));
    assertNoDivergence(
        flow(stretched).with("mean", List.of(3, 0)),
        Grid.spaced(new double[2], new double[] {1, 0.5}, new int[] {30, 21}));
    assertNoDivergence(
        flow(Spec.of("gaussian").with("scale", 2)),
        Grid.spaced(new double[3], new double[] {1, 0.5, 0.7}, new int[] {9, 8, 7}));
  }

  private static void assertNoDivergence(Spec model, Grid grid) {
    Sample drawn = ROUGHCAST.plan(model, grid).sampler(1).draw(1);
    int[] strides = {1, grid.points(0), grid.points(0) * grid.points(1)};
    double largestPart = 0;
    for (int node = 0; node < grid.size(); node++) {
      double divergence = 0;
      for (int axis = 0; axis < grid.dimension(); axis++) {
        int at = node / strides[axis] % grid.points(axis);
        double[] component = drawn.layer(COMPONENTS.get(axis));
        divergence +=
            at == 0 || at == grid.points(axis) - 1
                ? Double.NaN
                : (component[node + strides[axis]] - component[node - strides[axis]])
                    / 2
                    / grid.spacing(axis);
        largestPart = divergence > largestPart ? divergence : largestPart;
      }
      assertThat(Math.abs(divergence) > 1e-12).as("at node %s", node).isFalse();
    }
    assertThat(largestPart).isGreaterThan(0.3);
  }

  /** The covariance along a lag is (1 - exp(-r^2)) / r^2 in the plane, for exp(-r^2). */
  private static double planar(int u, int v, double[] lag) {
    double squared = lag[0] * lag[0] + lag[1] * lag[1];
    if (squared == 0) {
      return u == v ? 1 : 0;
    }
    double along = -Math.expm1(-squared) / squared;
    double across = 2 * Math.exp(-squared) - along;
    return (u == v ? across : 0) + (along - across) * lag[u] * lag[v] / squared;
  }

  private static double planarGap(Plan plan, Domain domain) {
    int size = (int) domain.size();
    ExactLaw law = law(plan, COMPONENTS.subList(0, 2));
    assertThat(law.largestPairDefect()).isLessThan(1e-10);
    return law.largestGap(
        (a, b) -> planar(a / size, b / size, Models.lag(domain, a % size, b % size)));
  }

  @Test
  void sitesAreExactAndAGridStatesItsTrueError() {
    Spec model = flow(Spec.of("gaussian"));
    assertThat(planarGap(plan(model, sites(12, 2)), sites(12, 2))).isLessThan(1e-9);
    Grid grid = grid(0.5, 6, 5);
    Plan plan = plan(model.with("tolerance", 0.08), grid);
    assertThat(plan.scheme().type()).isEqualTo("projection");
    assertThat(error(plan)).isCloseTo(planarGap(plan, grid), within(1e-9));
  }

  @Test
  void theContinuousFieldHasNoDivergenceInSpaceUnderAnAnisotropy() {
    Spec stretched =
        Models.matern(1.5, 1)
            .with("anisotropy", Map.of("ratios", List.of(0.5, 0.3), "angles", List.of(30, 20)));
    CrossCovariance law =
        new SolenoidalCovariance(ROUGHCAST.create(Covariance.KIND, stretched, 3), 3);
    double step = 1e-4;
    for (int v = 0; v < 3; v++) {
      double divergence = 0;
      for (int axis = 0; axis < 3; axis++) {
        for (int sign : new int[] {1, -1}) {
          double[] lag = {0.4, -0.3, 0.2};
          lag[axis] += sign * step;
          divergence += sign * law.between(axis, v).value(lag) / 2 / step;
        }
      }
      assertThat(divergence).isCloseTo(0, within(1e-6));
    }
  }

  @Test
  void aScaleAsLongAsTheGridGetsATorusToSuitIt() {
    assertThat(error(plan(flow(Spec.of("gaussian").with("scale", 30)), grid(1, 34, 14))))
        .isLessThan(0.01);
  }

  @Test
  void whatWouldHaveADivergenceIsRefused() {
    assertThatThrownBy(() -> plan(flow(exponential(1).with("nugget", 0.1)), grid(1, 4, 4)))
        .hasMessageContainingAll("model.covariance", "nugget");
    assertThatThrownBy(() -> plan(flow(exponential(1)), grid(1, 4)))
        .hasMessageContaining("two or three axes");
  }
}
