package dev.roughcast.kernels;

import dev.roughcast.api.Parameter;

/** The parameter that most kernels share. */
final class Scale {
  static final Parameter<Double> PARAMETER =
      Parameter.number("scale", "divides the distance, with no hidden factor").above(0).orElse(1);

  private Scale() {}
}
