package dev.roughcast.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.KernelContract;
import org.junit.jupiter.api.Test;

class GaussianKernelTest extends KernelContract {
  GaussianKernelTest() {
    super(Spec.of("gaussian"), Spec.of("gaussian").with("scale", 0.4).with("amplitude", 3));
  }

  @Test
  void hasNoHiddenFactor() {
    assertThat(new GaussianKernel(2, 1).profile(2)).isCloseTo(1 / Math.E, within(1e-16));
  }
}
