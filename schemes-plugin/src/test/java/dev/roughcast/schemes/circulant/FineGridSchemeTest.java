package dev.roughcast.schemes.circulant;

import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.schemes.GaussianLaw;
import dev.roughcast.testkit.SchemeContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class FineGridSchemeTest extends SchemeContract {
  FineGridSchemeTest() {
    super(Spec.of("fine-grid"));
  }

  @Override
  protected List<Spec> models() {
    return List.of(
        gaussian(Spec.of("wendland").with("scale", 1.2).with("nugget", 0.5))
            .with("tolerance", 0.1));
  }

  @Override
  protected Domain domain(int dimension) {
    return sites(30, dimension);
  }

  @Test
  void reportsNoLessThanItsTrueError() {
    Spec covariance = Spec.of("spherical").with("scale", 0.8).with("nugget", 0.2);
    Plan plan =
        plan(gaussian(covariance).with("scheme", "fine-grid").with("tolerance", 0.1), sites(80, 2));
    assertThat(GaussianLaw.gap(plan, covariance, sites(80, 2)))
        .isBetween(error(plan) / 4, error(plan));
  }

  @Test
  void servesMoreSitesThanADenseFactorTakes() {
    Plan plan = plan(gaussian(Spec.of("gaussian").with("scale", 0.02)), sites(100_000, 2));
    assertThat(plan.scheme().type()).isEqualTo("fine-grid");
    assertThat(error(plan)).isLessThan(0.01);
  }
}
