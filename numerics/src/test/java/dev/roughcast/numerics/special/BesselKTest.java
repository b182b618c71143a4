package dev.roughcast.numerics.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class BesselKTest {
  @Test
  void matchesHighPrecisionValues() throws IOException {
    List<String> rows = Files.readAllLines(Path.of("src/test/resources/bessel_k.csv"));
    List<String> data = rows.stream().filter(row -> row.matches("\\d.*")).toList();
    assertThat(data).hasSizeGreaterThan(700);
    for (String row : data) {
      double[] v = Arrays.stream(row.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      assertThat(BesselK.value(v[0], v[1]) / v[2]).as(row).isCloseTo(1, within(1e-13));
      assertThat(BesselK.value(-v[0], v[1])).isEqualTo(BesselK.value(v[0], v[1]));
      double correlation = 2 * Math.pow(v[1] / 2, v[0]) * v[2] / Gamma.gamma(v[0]);
      if (v[0] > 0 && correlation > 1e-290) {
        assertThat(BesselK.matern(v[0], v[1]) / correlation).as(row).isCloseTo(1, within(2e-13));
      }
    }
  }

  @Test
  void verySmoothMaternTendsToTheGaussian() {
    // For large nu the correlation at x = 2 u sqrt(nu) is exp(-u^2) (1 + O(1 / nu)).
    for (double u : new double[] {0, 1e-9, 0.5, 1, 3}) {
      assertThat(BesselK.matern(1e5, 2 * u * Math.sqrt(1e5)))
          .isCloseTo(Math.exp(-u * u), within(1e-5));
    }
  }

  @Test
  void hasTheRightLimits() {
    assertThat(BesselK.value(0.3, 0)).isInfinite();
    assertThat(BesselK.value(0.3, 1e4)).isZero();
    assertThat(BesselK.value(0.3, Double.POSITIVE_INFINITY)).isZero();
    assertThat(BesselK.matern(0.4, 0)).isOne();
    assertThat(BesselK.matern(0.001, 0.99e-150))
        .isCloseTo(BesselK.matern(0.001, 1.01e-150), within(1e-4));
    assertThat(BesselK.matern(2.5, 1e300)).isZero();
  }
}
