package dev.roughcast.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.testkit.KernelContract;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class PowerExponentialKernelTest extends KernelContract {
  PowerExponentialKernelTest() {
    super(kernel(-0.45), kernel(0), kernel(0.7));
  }

  private static Spec kernel(double exponent) {
    return Spec.of("power-exponential").with("exponent", exponent).with("scale", 2);
  }

  @Test
  void hasTheGammaIntegralAsItsVariance() {
    // In the plane, 2 pi Gamma(2 alpha + 2) (scale / 2)^(2 alpha + 2) times the amplitude squared.
    Kernel kernel = roughcast().create(Kernel.KIND, kernel(-0.9).with("amplitude", 3), 2);
    assertThat(new KernelIntegrals(kernel, 2).squaredNorm() / (18 * Math.PI * Gamma.gamma(0.2)))
        .isCloseTo(1, within(1e-10));
  }
}
