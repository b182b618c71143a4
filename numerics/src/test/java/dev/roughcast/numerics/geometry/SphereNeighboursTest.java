package dev.roughcast.numerics.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.SphereCovariance;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SphereNeighboursTest {
  private static final Axes AXES =
      new Axes(2, Optional.of(new Sphere(6371, false)), Axes.Time.NUMBERS);

  @Test
  void theNearestInSpaceAndTimeAreThoseOfABruteSearch() {
    SplittableRandom random = new SplittableRandom(1);
    int count = 400;
    Places places =
        new Places(
            3,
            random.doubles(count, -180, 360).toArray(),
            random.doubles(count, -90, 90).toArray(),
            random.doubles(count, 0, 10).toArray());
    Sphere sphere = AXES.sphere().orElseThrow();
    EarlierNeighbours search =
        new EarlierNeighbours(
            places, Metric.of(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 900}).on(sphere));
    for (int place = 10; place < count; place += 13) {
      double[] own = places.place(place);
      int[] expected =
          IntStream.range(0, place)
              .boxed()
              .sorted(
                  Comparator.comparingDouble(
                      i ->
                          Math.hypot(
                              sphere.distance(own, places.place(i)),
                              900 * (own[2] - places.z()[i]))))
              .limit(5)
              .mapToInt(i -> i)
              .toArray();
      assertThat(search.before(place, 5)).containsExactly(expected);
    }
  }

  @Test
  void timeIsWeightedByTheCovariancesOwnLengths() {
    Covariance separable =
        lag -> Math.exp(-Math.hypot(lag[0], lag[1]) / 500 - Math.abs(lag[2]) / 2);
    for (Metric metric :
        List.of(
            new SphereCovariance(separable, AXES).metric(),
            new PairEvaluator(separable, new Axes(2, Optional.empty(), Axes.Time.NUMBERS))
                .metric())) {
      assertThat(metric.extent(0) / metric.extent(2)).isCloseTo(250, within(10.0));
    }
  }

  @Test
  void theNearestFollowAWind() {
    Covariance frozen = lag -> Math.exp(-Math.abs(lag[0] - 3 * lag[1]));
    Metric metric =
        new PairEvaluator(frozen, new Axes(1, Optional.empty(), Axes.Time.NUMBERS)).metric();
    assertThat(metric.squaredLength(3, 1, 0)).isLessThan(metric.squaredLength(1, 0, 0));
  }
}
