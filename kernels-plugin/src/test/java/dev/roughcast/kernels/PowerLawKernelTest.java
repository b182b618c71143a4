package dev.roughcast.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.testkit.KernelContract;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class PowerLawKernelTest extends KernelContract {
  PowerLawKernelTest() {
    super(Spec.of("power-law").with("exponent", -0.3).with("tail", -1.6).with("scale", 0.5));
  }

  @Test
  void followsItsFormulaAndHasTheBetaIntegralAsItsVariance() {
    PowerLawKernel kernel = new PowerLawKernel(-0.3, -1.1, 2);
    assertThat(kernel.profile(6)).isCloseTo(Math.pow(6, -0.3) * Math.pow(4, -0.8), within(1e-15));
    double beta = Gamma.gamma(1.4) * Gamma.gamma(0.2) / Gamma.gamma(1.6);
    assertThat(
            new KernelIntegrals(kernel, 2).squaredNorm() / (2 * Math.PI * Math.pow(2, 1.4) * beta))
        .isCloseTo(1, within(1e-9));
  }
}
