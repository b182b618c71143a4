package example;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.VolatilityContract;

/** The inherited tests run on each example. */
class StripedVolatilityTest extends VolatilityContract {
  StripedVolatilityTest() {
    super(Spec.of("stripes"), Spec.of("stripes").with("period", 7));
  }
}
