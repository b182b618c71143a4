package example;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.PointProcessContract;

/** The inherited tests run on each example. */
class TwinsProcessTest extends PointProcessContract {
  TwinsProcessTest() {
    super(Spec.of("twins"), Spec.of("twins").with("distance", 0.3));
  }
}
