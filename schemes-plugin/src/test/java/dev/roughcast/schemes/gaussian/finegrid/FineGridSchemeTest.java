package dev.roughcast.schemes.gaussian.finegrid;

import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.kind;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.schemes.GaussianLaw;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.testkit.SchemeContract;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
  void reportsItsTrueErrorAtFewSites() {
    Spec covariance = Spec.of("spherical").with("scale", 0.8).with("nugget", 0.2);
    Plan plan =
        plan(gaussian(covariance).with("scheme", "fine-grid").with("tolerance", 0.1), sites(80, 2));
    assertThat(GaussianLaw.gap(plan, covariance, sites(80, 2)))
        .isCloseTo(error(plan), within(1e-12));
    assertThat(kind(plan)).isEqualTo(ErrorKind.EXACT);
  }

  /** The scheme's own figure for each pair is that of the test above. */
  @Test
  void itsProbesFindTheWorstOfManySites() {
    Spec covariance = Spec.of("spherical").with("scale", 0.8);
    Domain domain = sites(4000, 1);
    Proposal offer = GaussianLaw.offer(Spec.of("fine-grid"), covariance, domain, 0.05);
    List<WeightedSum> some = IntStream.range(0, 500).mapToObj(WeightedSum::of).toList();
    double worst =
        Arrays.stream(GaussianOffer.gap(offer).orElseThrow().between(some, some))
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .max()
            .orElseThrow();
    assertThat(kind(offer.plan())).isEqualTo(ErrorKind.PROBES);
    assertThat(offer.error() / ErrorFigure.PROBE_MARGIN).isBetween(worst, 1.05 * worst);
  }

  @Test
  void servesMoreSitesThanADenseFactorTakes() {
    Plan plan = plan(gaussian(Spec.of("gaussian").with("scale", 0.02)), sites(100_000, 2));
    assertThat(plan.scheme().type()).isEqualTo("fine-grid");
    assertThat(error(plan)).isLessThan(0.01);
  }
}
