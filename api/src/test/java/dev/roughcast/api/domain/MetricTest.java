package dev.roughcast.api.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MetricTest {
  @Test
  void theMainAxisPointsAnticlockwiseFromX() {
    Metric metric = Metric.anisotropic(new double[] {0.25}, new double[] {30});
    double cos = Math.sqrt(3) / 2;
    assertThat(metric.squaredLength(cos, 0.5, 0)).isCloseTo(1, within(1e-14));
    assertThat(metric.squaredLength(-0.5, cos, 0)).isCloseTo(16, within(1e-14));
    assertThat(metric.determinant()).isCloseTo(4, within(1e-14));
    assertThat(metric.extent(0)).isCloseTo(Math.hypot(cos, 0.125), within(1e-14));
  }

  @Test
  void theSecondAngleRaisesItAndTheThirdRollsTheOthers() {
    double[] ratios = {0.5, 0.1};
    double half = Math.sqrt(0.5);
    assertThat(Metric.anisotropic(ratios, new double[] {90, 45}).squaredLength(0, half, half))
        .isCloseTo(1, within(1e-13));
    assertThat(Metric.anisotropic(ratios, new double[] {0, 0, 45}).squaredLength(0, half, half))
        .isCloseTo(4, within(1e-13));
  }

  @Test
  void composes() {
    Metric outer = Metric.anisotropic(new double[] {0.5}, new double[] {10});
    Metric inner = Metric.anisotropic(new double[] {3}, new double[] {70});
    double[] lag = {0.3, -2};
    assertThat(outer.after(inner).map(lag))
        .containsExactly(outer.map(inner.map(lag)), within(1e-14));
  }
}
