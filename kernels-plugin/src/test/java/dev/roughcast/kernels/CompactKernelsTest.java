package dev.roughcast.kernels;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.KernelContract;
import org.junit.jupiter.api.Nested;

class CompactKernelsTest {
  @Nested
  class Epanechnikov extends KernelContract {
    Epanechnikov() {
      super(Spec.of("epanechnikov").with("radius", 0.7));
    }
  }

  @Nested
  class Tent extends KernelContract {
    Tent() {
      super(Spec.of("tent").with("radius", 1.3));
    }
  }

  @Nested
  class Written extends KernelContract {
    Written() {
      super(
          Spec.of("formula").with("formula", "exp(-r^2) * (2 + x)"),
          Spec.of("formula").with("formula", "1 - r").with("radius", 1).with("holder-constant", 1));
    }
  }
}
