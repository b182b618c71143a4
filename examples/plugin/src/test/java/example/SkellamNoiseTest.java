package example;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.RandomMeasureContract;

/** The inherited tests run on each example. */
class SkellamNoiseTest extends RandomMeasureContract {
  SkellamNoiseTest() {
    super(Spec.of("skellam"), Spec.of("skellam").with("intensity", 20));
  }
}
