package dev.roughcast.schemes.fft;

import dev.roughcast.api.Spec;
import dev.roughcast.testkit.FourierContract;

class JTransformsFourierTest extends FourierContract {
  JTransformsFourierTest() {
    super(Spec.of("jtransforms"));
  }
}
