package example;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.KernelContract;

/** The inherited tests run on each example. */
class SpikeKernelTest extends KernelContract {
  SpikeKernelTest() {
    super(Spec.of("spike"), Spec.of("spike").with("scale", 0.3));
  }
}
