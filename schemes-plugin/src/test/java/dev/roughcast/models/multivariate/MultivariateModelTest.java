package dev.roughcast.models.multivariate;

import static dev.roughcast.models.multivariate.Several.NAMES;
import static dev.roughcast.models.multivariate.Several.distance;
import static dev.roughcast.models.multivariate.Several.gap;
import static dev.roughcast.models.multivariate.Several.law;
import static dev.roughcast.models.multivariate.Several.metals;
import static dev.roughcast.models.multivariate.Several.multivariate;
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
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Simulation;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.testkit.ExactLaw;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MultivariateModelTest {
  private static final double ROUNDING = 1e-10;

  @Test
  void everySchemeHasTheModelsLaw() {
    for (Domain domain : List.of(grid(0.5, 7), grid(0.5, 4, 3), grid(1, 2, 2, 2), sites(9, 2))) {
      for (String scheme : List.of("circulant", "term-by-term", "cholesky")) {
        if (scheme.equals("circulant") && domain.grid().isEmpty()) {
          continue;
        }
        Plan plan =
            plan(metals(0.3).with("scheme", scheme).with("mean", List.of(1, "70 + x")), domain);
        ExactLaw law = law(plan, NAMES);
        int size = (int) domain.size();
        assertThat(plan.accuracy().exact()).as(scheme).isTrue();
        assertThat(gap(law, size, (u, v, a, b) -> metals(u, v, distance(domain, a, b), 0.3)))
            .as(scheme)
            .isLessThan(ROUNDING);
        assertThat(law.largestPairDefect()).isLessThan(1e-8);
        assertThat(law.mean(size + 1)).isCloseTo(70 + Places.of(domain).x()[1], within(1e-12));
      }
    }
  }

  /** The smoothnesses 0.5, 1.5 and 2.5 have closed forms. */
  private static double matern(int u, int v, double x) {
    double[] forms = {1, 1 + x, 1 + x + x * x / 3};
    return (u == v ? 1 : -0.7)
        * forms[u + v]
        * Math.exp(-x)
        * Several.DEVIATIONS[u]
        * Several.DEVIATIONS[v];
  }

  private static Spec matern(double scale) {
    return multivariate(
        Spec.of("multivariate-matern")
            .with("smoothness", List.of(0.5, 2.5))
            .with("scale", scale)
            .with("variance", List.of(0.95, 940))
            .with("correlation", -0.7));
  }

  @Test
  void variablesMayDifferInRoughness() {
    Grid grid = grid(1, 4, 3);
    Plan plan = plan(matern(0.4).with("scheme", "circulant"), grid);
    assertThat(plan.accuracy().exact()).isTrue();
    assertThat(gap(law(plan, NAMES), 12, (u, v, a, b) -> matern(u, v, distance(grid, a, b) / 0.4)))
        .isLessThan(ROUNDING);
  }

  @Test
  void anInexactEmbeddingStatesItsTrueError() {
    Grid grid = grid(1, 4, 3);
    Plan plan =
        plan(matern(1.5).with("scheme", Spec.of("circulant").with("size", List.of(8, 6))), grid);
    assertThat(error(plan))
        .isGreaterThan(0.01)
        .isCloseTo(
            gap(law(plan, NAMES), 12, (u, v, a, b) -> matern(u, v, distance(grid, a, b) / 1.5)),
            within(ROUNDING));
  }

  @Test
  void aSequenceStatesItsError() {
    Sites sites = sites(60, 2);
    Plan plan =
        plan(metals(0.3).with("scheme", Spec.of("nearest-neighbour").with("neighbours", 4)), sites);
    double truth =
        gap(law(plan, NAMES), 60, (u, v, a, b) -> metals(u, v, distance(sites, a, b), 0.3));
    assertThat(truth).isGreaterThan(1e-3);
    assertThat(error(plan)).isBetween(truth - ROUNDING, 1.3 * truth);
  }

  private static final Map<String, Object> GLOBE =
      Map.of(
          "sphere",
          Map.of("radius", 1),
          "grid",
          Map.of("min", List.of(-180, 30), "max", List.of(90, 90), "points", List.of(4, 3)));

  private static double chord(Domain domain, int a, int b) {
    Places positions = Places.of(domain).mapped(Metric.EUCLIDEAN.on(new Sphere(1, false)));
    double chord = Math.sqrt(positions.squaredDistance(a, b));
    return chord < 1e-12 ? 0 : chord;
  }

  private static Simulation onGlobe(Spec model, Map<String, Object> more) {
    Map<String, Object> scenario = new HashMap<>(GLOBE);
    scenario.putAll(more);
    scenario.put("model", model);
    return ROUGHCAST.plan(scenario);
  }

  @Test
  void theSphereIsExactAcrossTheDateLineAndAtAPole() {
    for (String scheme : List.of("term-by-term", "cholesky")) {
      Simulation globe = onGlobe(metals(0.5).with("scheme", scheme), Map.of());
      assertThat(
              gap(
                  law(globe.plan(), NAMES),
                  12,
                  (u, v, a, b) -> metals(u, v, chord(globe.domain(), a, b), 0.5)))
          .isLessThan(ROUNDING);
    }
    Simulation globe = onGlobe(matern(0.5), Map.of());
    assertThat(
            gap(
                law(globe.plan(), NAMES),
                12,
                (u, v, a, b) -> matern(u, v, chord(globe.domain(), a, b) / 0.5)))
        .isLessThan(ROUNDING);
  }

  @Test
  void throughTimeItIsExactStepByStepOrWhole() {
    Spec model =
        metals(
            Spec.of("separable").with("space", exponential(0.5)).with("time", exponential(3)),
            Spec.of("separable")
                .with("space", exponential(1))
                .with("time", Spec.of("gaussian").with("scale", 2)));
    for (String scheme : List.of("auto", "cholesky")) {
      Simulation timed =
          onGlobe(
              model.with("scheme", scheme).with("mean", List.of("t", 0)),
              Map.of("time", Map.of("min", 0, "max", 2, "points", 3)));
      ExactLaw law = law(timed.plan(), NAMES);
      assertThat(timed.plan().scheme().type())
          .isEqualTo(scheme.equals("auto") ? "term-by-term" : scheme);
      assertThat(law.mean(24)).isCloseTo(2, within(1e-12));
      assertThat(
              gap(
                  law,
                  36,
                  (u, v, a, b) -> {
                    double r = chord(timed.domain(), a % 12, b % 12);
                    int t = Math.abs(a / 12 - b / 12);
                    return metals(
                        u,
                        v,
                        Math.exp(-r / 0.5 - t / 3.0),
                        Math.exp(-r - t * t / 4.0),
                        r == 0 && t == 0);
                  }))
          .isLessThan(ROUNDING);
    }
  }

  @Test
  void aChangeOfValuesAppliesToEachVariable() {
    Sample drawn =
        ROUGHCAST
            .plan(Spec.of("log-normal").with("field", metals(1)), grid(1, 5))
            .sampler(1)
            .draw(0);
    assertThat(Math.log(drawn.layer("Zn")[3]))
        .isCloseTo(drawn.layer("Zn:latent")[3], within(1e-10));
    assertThat(drawn.layer("Zn:latent")).isNotEqualTo(drawn.layer("Cd:latent"));
  }

  @Test
  void namesAndCountsMustFit() {
    Grid line = grid(1, 5);
    assertThatThrownBy(() -> plan(metals(1).with("variables", List.of("a", "b", "c")), line))
        .hasMessageContainingAll("model.variables", "2 variables");
    assertThatThrownBy(() -> plan(metals(1).with("variables", List.of("a", "A")), line))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> plan(metals(1).with("variables", List.of("a", "mean")), line))
        .hasMessageContaining("cannot name a layer");
    assertThatThrownBy(() -> plan(metals(1).with("mean", 3), line))
        .hasMessageContainingAll("model.mean", "Cd, Zn");
  }
}
