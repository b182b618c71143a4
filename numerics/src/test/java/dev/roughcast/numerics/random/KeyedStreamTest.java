package dev.roughcast.numerics.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;

class KeyedStreamTest {
  @Test
  void uniformsInBulkAreThoseDrawnSingly() {
    KeyedStream bulk = new KeyedStream(4);
    double[] values = new double[5];
    bulk.uniforms(values, 0, 4);
    values[4] = bulk.nextDouble();
    assertThat(values)
        .isEqualTo(DoubleStream.generate(new KeyedStream(4)::nextDouble).limit(5).toArray());
  }

  @Test
  void isTheLibrarysGenerator() {
    KeyedStream stream = new KeyedStream(5);
    XoShiRo256PlusPlus library = new XoShiRo256PlusPlus(stream.state());
    assertThat(stream.longs(100).toArray()).isEqualTo(library.longs(100).toArray());
  }

  @Test
  void bulkNormalsAreTheLibrarysToTheBit() {
    KeyedStream stream = new KeyedStream(6);
    var library = ZigguratSampler.NormalizedGaussian.of(new XoShiRo256PlusPlus(stream.state()));
    for (int count : new int[] {0, 1, 63, 200_000, 7}) {
      double[] values = new double[count];
      stream.gaussians(values, count);
      assertArrayEquals(library.samples(count).toArray(), values);
    }
  }

  @Test
  void neighbouringBlocksAreUncorrelated() {
    int count = 50_000;
    KeyedStream stream = new KeyedStream(KeyedStream.derive(1, "noise"));
    for (int axis = 0; axis < 4; axis++) {
      double squares = 0;
      double products = 0;
      double previous = 0;
      for (int n = 0; n < count; n++) {
        long[] key = new long[4];
        key[axis] = n - count / 2L;
        stream.seek(key[0], key[1], key[2], key[3]);
        double first = stream.nextGaussian();
        squares += first * first;
        products += first * previous;
        previous = first;
      }
      assertThat(squares / count).isCloseTo(1, within(5 * Math.sqrt(2.0 / count)));
      assertThat(products / count).isCloseTo(0, within(5 / Math.sqrt(count)));
    }
  }

  @Test
  void everyPartOfTheKeyMatters() {
    Set<Long> firsts = new HashSet<>();
    for (int n = 0; n < 4 * 4 * 4 * 4 * 4 * 2; n++) {
      KeyedStream stream = new KeyedStream(KeyedStream.derive(n / 256 % 4, n < 1024 ? "a" : "b"));
      stream.seek(n % 4, n / 4 % 4 - 2, n / 16 % 4 - 2, n / 64 % 4 - 2);
      assertTrue(firsts.add(stream.nextLong()));
    }
  }
}
