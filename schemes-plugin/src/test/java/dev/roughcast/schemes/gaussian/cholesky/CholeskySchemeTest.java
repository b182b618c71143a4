package dev.roughcast.schemes.gaussian.cholesky;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.schemes.GaussianLaw;
import dev.roughcast.testkit.ExactLaw;
import dev.roughcast.testkit.SchemeContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class CholeskySchemeTest extends SchemeContract {
  CholeskySchemeTest() {
    super(Spec.of("cholesky"));
  }

  @Override
  protected List<Spec> models() {
    return List.of(gaussian(exponential(0.4)));
  }

  @Override
  protected Domain domain(int dimension) {
    return sites(30, dimension);
  }

  @Test
  void hasTheModelsCovariance() {
    GaussianLaw.assertExact(exponential(0.3).with("nugget", 0.2), "cholesky", sites(40, 3));
    GaussianLaw.assertExact(matern(1.5, 0.3), "cholesky", grid(0.1, 6, 5));
    GaussianLaw.assertExact(Spec.of("gaussian").with("scale", 2), "cholesky", sites(150, 2));
  }

  @Test
  void givesARepeatedSiteOneValueAndOneNugget() {
    Sites sites = Sites.of(new double[] {0, 1, -0.0, 2}, new double[] {3, 1, 3, 5});
    double[] field =
        ROUGHCAST
            .plan(gaussian(exponential(1).with("nugget", 1)), sites)
            .sampler(1)
            .draw(0)
            .field();
    assertThat(field[2]).isEqualTo(field[0]).isNotEqualTo(field[1]);
  }

  @Test
  void drawsASmoothFieldAtManyPlacesByALowRank() {
    Spec smooth = Spec.of("gaussian").with("scale", 3);
    GaussianLaw.assertExact(smooth, Spec.of("cholesky").with("max-sites", 10), sites(200, 2));
    Plan plan = plan(gaussian(smooth), sites(30_000, 2));
    assertThat(plan.accuracy().exact()).isTrue();
    assertThat((Integer) plan.accuracy().figures().get("rank")).isLessThan(50);
  }

  @Test
  void keepsItsDigitsAtCoordinatesInTheMillions() {
    Sites far =
        Sites.of(new double[] {5e6, 5e6 + 0.25, 5e6 + 1}, new double[] {7e6, 7e6, 7e6 + 0.5});
    assertThat(new ExactLaw(plan(gaussian(exponential(1)), far)).covariance(0, 1))
        .isCloseTo(Math.exp(-0.25), within(1e-12));
  }
}
