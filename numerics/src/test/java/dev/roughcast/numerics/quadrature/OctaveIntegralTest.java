package dev.roughcast.numerics.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OctaveIntegralTest {
  private final OctaveIntegral integral = new OctaveIntegral(1e-12);

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.1, 1, 7.5})
  void givesTheGammaFunctionAtAnyScale(double a) {
    for (double scale : new double[] {1e-9, 1, 1e9}) {
      double value =
          integral.whole(
              r -> Math.pow(r, a - 1) * Math.exp(-r / scale), 1, Double.POSITIVE_INFINITY);
      assertThat(value / Math.pow(scale, a) / Gamma.gamma(a)).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void sumsASlowTail() {
    assertThat(integral.above(r -> Math.pow(1 + r, -1.05), 1, Double.POSITIVE_INFINITY))
        .isCloseTo(20 * Math.pow(2, -0.05), within(1e-8));
  }

  @Test
  void findsDivergence() {
    assertThat(integral.below(r -> 1 / r, 1)).isInfinite();
    assertThat(integral.above(r -> 1 / (1 + r), 1, Double.POSITIVE_INFINITY)).isInfinite();
  }

  @Test
  void stopsAtAFiniteEnd() {
    assertThat(integral.whole(r -> r * r, 1, 5)).isCloseTo(125.0 / 3, within(1e-10));
  }
}
