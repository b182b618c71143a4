package dev.roughcast.numerics.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.domain.Metric;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosePairsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void visitsEachClosePairOnce(int dimension) {
    Places places = RandomPlaces.of(200, dimension);
    List<Integer> expected = new ArrayList<>();
    for (int a = 0; a < 200; a++) {
      for (int b = a + 1; b < 200; b++) {
        if (places.between(Metric.EUCLIDEAN::squaredLength, a, b) <= 0.15 * 0.15) {
          expected.add(200 * a + b);
        }
      }
    }
    List<Integer> found = new ArrayList<>();
    ClosePairs.forEach(
        places,
        0.15,
        (a, b, x, y, z) -> {
          assertThat(x).isEqualTo(places.x()[a] - places.x()[b]);
          found.add(200 * Math.min(a, b) + Math.max(a, b));
        });
    assertThat(found.stream().sorted().toList()).isNotEmpty().isEqualTo(expected);
  }
}
