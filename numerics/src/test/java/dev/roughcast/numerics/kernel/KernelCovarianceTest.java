package dev.roughcast.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class KernelCovarianceTest {
  @Test
  void aTableKeepsItsToleranceAcrossAJump() {
    DoubleUnaryOperator profile = r -> r < 1.3 ? Math.pow(r, -0.7) * Math.exp(-r) : 0.1;
    RadialTable table = new RadialTable(profile, 5e-13, 0);
    new SplittableRandom(1)
        .doubles(20_000, -12, 3)
        .map(Math::exp)
        .forEach(r -> assertEquals(1, table.atSquared(r * r) / profile.applyAsDouble(r), 1e-12));
  }

  @Test
  void aOneSidedExponentialGivesTheExponentialCovariance() {
    Kernel kernel = lag -> lag[0] > 0 ? Math.exp(-lag[0]) : 0;
    KernelCovariance covariance = new KernelCovariance(new KernelIntegrals(kernel, 1));
    for (double h : new double[] {0, 0.01, -0.7, 3}) {
      assertThat(covariance.at(h, 0, 0)).isCloseTo(Math.exp(-Math.abs(h)) / 2, within(1e-5));
    }
  }

  @Test
  void theYukawaKernelGivesTheExponentialCovarianceInSpace() {
    IsotropicKernel radial = r -> Math.exp(-r) / r;
    Kernel bare = lag -> radial.value(lag);
    KernelCovariance tabulated = new KernelCovariance(new KernelIntegrals(radial, 3));
    KernelCovariance general = new KernelCovariance(new KernelIntegrals(bare, 3));
    for (double h : new double[] {0, 0.02, 0.5, 4}) {
      double expected = 2 * Math.PI * Math.exp(-h);
      assertThat(tabulated.at(0.6 * h, 0, 0.8 * h)).isCloseTo(expected, within(2 * Math.PI * 1e-6));
      assertThat(general.at(0.6 * h, 0, 0.8 * h)).isCloseTo(expected, within(2 * Math.PI * 1e-4));
    }
  }

  @Test
  void theShareOutsideABoxIsThatOfTheErrorFunction() {
    IsotropicKernel kernel = r -> Math.exp(-r * r / 2);
    assertThat(new KernelIntegrals(kernel, 2).shareOutside(new double[] {1, 2.5}))
        .isCloseTo(1 - Erf.erf(1) * Erf.erf(2.5), within(1e-8));
  }

  @Test
  void anUndeclaredDivergenceIsRefused() {
    IsotropicKernel kernel = r -> Math.exp(-r) / r;
    assertThatThrownBy(() -> new KernelIntegrals(kernel, 2).squaredNorm())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("square-integrable");
  }
}
