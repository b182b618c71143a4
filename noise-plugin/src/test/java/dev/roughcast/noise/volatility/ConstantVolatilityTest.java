package dev.roughcast.noise.volatility;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.VolatilityContract;

class ConstantVolatilityTest extends VolatilityContract {
  ConstantVolatilityTest() {
    super(Spec.of("constant"), Spec.of("constant").with("value", 2.5));
  }
}
