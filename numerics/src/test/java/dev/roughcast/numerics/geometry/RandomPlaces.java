package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Sites;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Fixed uniform places in the unit cube. */
public final class RandomPlaces {
  private RandomPlaces() {}

  public static Places of(int count, int dimension) {
    SplittableRandom random = new SplittableRandom(5);
    return Places.of(
        Sites.of(
            Stream.generate(() -> random.doubles(count).toArray())
                .limit(dimension)
                .toArray(double[][]::new)));
  }
}
