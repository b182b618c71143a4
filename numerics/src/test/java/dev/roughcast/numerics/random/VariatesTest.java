package dev.roughcast.numerics.random;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VariatesTest {
  private static double[] inverseGaussians(KeyedStream random, int count) {
    double[] values = new double[count];
    Variates.inverseGaussians(random, 0.5, 3, values, count);
    return values;
  }

  @Test
  void oneInverseGaussianTakesTheRandomNumbersOfOne() {
    KeyedStream filled = new KeyedStream(1);
    KeyedStream single = new KeyedStream(1);
    assertThat(inverseGaussians(filled, 1))
        .containsExactly(Variates.inverseGaussian(single, 0.5, 3));
    assertThat(filled.state()).isEqualTo(single.state());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 63, 64, 65, 128})
  void anInverseGaussianDoesNotDependOnTheCount(int count) {
    assertThat(inverseGaussians(new KeyedStream(1), 200))
        .startsWith(inverseGaussians(new KeyedStream(1), count));
  }
}
