package dev.roughcast.schemes.gaussian.nearestneighbour;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.schemes.GaussianLaw;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.testkit.SchemeContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class NearestNeighbourSchemeTest extends SchemeContract {
  NearestNeighbourSchemeTest() {
    super(Spec.of("nearest-neighbour"));
  }

  @Override
  protected List<Spec> models() {
    return List.of(gaussian(exponential(0.4).with("nugget", 0.5)));
  }

  @Override
  protected Domain domain(int dimension) {
    return sites(50, dimension);
  }

  @Test
  void reportsItsTrueError() {
    Spec covariance = exponential(0.5).with("nugget", 0.3);
    Plan plan =
        plan(
            gaussian(covariance).with("scheme", Spec.of("nearest-neighbour").with("neighbours", 3)),
            sites(90, 2));
    assertThat(error(plan))
        .isGreaterThan(0.001)
        .isCloseTo(GaussianLaw.gap(plan, covariance, sites(90, 2)), within(1e-12));
  }

  /** 1,600 places in tight clusters, whose worst pair is not among the first that one would try. */
  private static Places clustered() throws IOException {
    List<String> rows = Files.readAllLines(Path.of("src/test/resources/clustered-sites.csv"));
    double[][] axes = new double[2][];
    Arrays.setAll(
        axes,
        axis ->
            rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[axis]))
                .toArray());
    return Places.of(Sites.of(axes));
  }

  /**
   * With 16 neighbours, 30,000 samples gave sites 1210 and 1441 a covariance of 0.511 +- 0.007,
   * where the spherical formula gives 0.621.
   */
  @Test
  void refusesAToleranceThatOnePairOfClusteredSitesMisses() throws IOException {
    Spec covariance = Spec.of("spherical").with("scale", 3);
    Spec scheme = Spec.of("nearest-neighbour").with("neighbours", 16);
    Sites sites = clustered().sites();
    Proposal offer = GaussianLaw.offer(scheme, covariance, sites, 0.07);
    double gap =
        GaussianOffer.gap(offer)
            .orElseThrow()
            .between(List.of(WeightedSum.of(1210)), List.of(WeightedSum.of(1441)))[0][0];
    assertThat(0.621 + gap).isCloseTo(0.511, within(4 * 0.007));
    assertThat(offer.error()).isGreaterThanOrEqualTo(Math.abs(gap) - 1e-12);
    assertThatThrownBy(
            () -> plan(gaussian(covariance).with("scheme", scheme).with("tolerance", 0.07), sites))
        .hasMessageContaining("cannot be met");
  }

  @Test
  void theHuntFindsTheWorstPair() throws IOException {
    Places places = clustered();
    PairEvaluator covariance =
        new PairEvaluator(
            ROUGHCAST.create(Covariance.KIND, Spec.of("spherical").with("scale", 3), 2), 2);
    SimulationSequence sequence = new SimulationSequence(places, covariance, 8, places.size());
    double worst = new VecchiaError(sequence, covariance.among(places)).everyPair();
    assertThat(worst).isGreaterThan(0.01);
    assertThat(new VecchiaError(sequence, covariance.among(places)).hunt())
        .isCloseTo(worst, within(1e-12));
  }
}
