package dev.roughcast.noise.measure;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.RandomMeasureContract;

class GaussianNoiseTest extends RandomMeasureContract {
  GaussianNoiseTest() {
    super(Spec.of("gaussian"), Spec.of("gaussian").with("variance", 9));
  }
}
