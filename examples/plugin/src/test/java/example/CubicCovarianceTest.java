package example;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.CovarianceContract;

/** The inherited tests run on each example. */
class CubicCovarianceTest extends CovarianceContract {
  CubicCovarianceTest() {
    super(Spec.of("cubic-model"), Spec.of("cubic-model").with("scale", 0.3));
  }
}
