package dev.roughcast.numerics.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.domain.Metric;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MaximinOrderTest {
  private static Places random(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Places(
        2,
        random.doubles(count).map(x -> x * x).toArray(),
        random.doubles(count).toArray(),
        new double[count]);
  }

  /**
   * Checks by brute force that each place after the fixed ones is nearly the furthest from those
   * before it.
   */
  private static void assertMaximin(Places places, int fixed) {
    double[] gaps = new double[places.size()];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    for (int i = 0; i < gaps.length; i++) {
      if (i >= fixed) {
        assertThat(gaps[i])
            .isGreaterThanOrEqualTo(
                0.999
                    * MaximinOrder.SLACK
                    * Arrays.stream(gaps, i, gaps.length).max().orElseThrow());
      }
      for (int j = i; j < gaps.length; j++) {
        gaps[j] = Math.min(gaps[j], places.between((x, y, z) -> Math.hypot(x, y), i, j));
      }
    }
  }

  @Test
  void eachPlaceIsNearlyTheFurthestAndRepeatsComeLast() {
    Places places = random(700, 1).followedBy(random(700, 1).select(new int[] {3, 3, 9}));
    int[] order = MaximinOrder.of(places, Metric.EUCLIDEAN);
    assertThat(order).hasSize(703).doesNotHaveDuplicates();
    assertMaximin(places.select(order), 1);
  }

  @Test
  void laterPlacesStartInTheWidestGaps() {
    Places earlier = random(50, 2);
    Places later = random(600, 3);
    int[] order = MaximinOrder.after(earlier, later, Metric.EUCLIDEAN);
    assertThat(order).hasSize(600).doesNotHaveDuplicates();
    assertMaximin(earlier.followedBy(later.select(order)), 50);
  }
}
