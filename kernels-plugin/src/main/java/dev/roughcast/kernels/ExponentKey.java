package dev.roughcast.kernels;

import dev.roughcast.api.Parameter;
import java.util.OptionalDouble;

/** The power of the distance near 0, for the kernels that have one as a parameter. */
final class ExponentKey {
  static final Parameter<Double> PARAMETER =
      Parameter.number("exponent", "the power of r near 0; above -d/2 for Gaussian noise")
          .atMost(10);

  private ExponentKey() {}

  static OptionalDouble declared(double exponent) {
    return exponent == 0 ? OptionalDouble.empty() : OptionalDouble.of(exponent);
  }
}
