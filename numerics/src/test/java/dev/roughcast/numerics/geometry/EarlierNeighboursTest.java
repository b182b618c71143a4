package dev.roughcast.numerics.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.domain.Metric;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EarlierNeighboursTest {
  @Test
  void findsTheNearestEarlierPlaces() {
    Places places = RandomPlaces.of(500, 3);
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
