package dev.roughcast.schemes.dense;

import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.plan.Places;
import dev.roughcast.schemes.GaussianLaw;
import dev.roughcast.testkit.SchemeContract;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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

  @Test
  void findsTheNearestEarlierPlaces() {
    Places places = Places.of(sites(500, 3));
    EarlierNeighbours tree = new EarlierNeighbours(places, Metric.EUCLIDEAN);
    for (int place : new int[] {0, 3, 77, 499}) {
      assertThat(tree.before(place, 9))
          .containsExactly(
              IntStream.range(0, place)
                  .boxed()
                  .sorted(
                      Comparator.comparingDouble(
                          i -> places.between(Metric.EUCLIDEAN::squaredLength, i, place)))
                  .limit(9)
                  .mapToInt(i -> i)
                  .toArray());
    }
  }
}
