package dev.roughcast.numerics.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KroneckerTest {
  @Test
  void stepsByThePowersOfItsRoots() {
    double step = Kronecker.fraction(1);
    assertThat(step * (1 + step)).isCloseTo(1, within(1e-15));
    double g = 1 / Kronecker.fraction(1, 0);
    assertThat(Math.pow(g, 4)).isCloseTo(g + 1, within(1e-14));
    for (int axis = 0; axis < 3; axis++) {
      assertThat(Kronecker.fraction(1, axis)).isCloseTo(Math.pow(g, -1 - axis), within(1e-15));
      assertThat(Kronecker.fractionFromCentre(0, axis)).isEqualTo(0.5);
    }
  }

  /** The golden sequence's widest gap is under twice that of an even spacing. */
  @ParameterizedTest
  @ValueSource(ints = {7, 100, 1000})
  void fillsALineEvenly(int count) {
    double[] terms = IntStream.range(0, count).mapToDouble(Kronecker::fraction).sorted().toArray();
    for (int i = 1; i < count; i++) {
      assertThat(terms[i] - terms[i - 1]).isLessThan(2.0 / count);
    }
  }
}
