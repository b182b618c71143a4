package dev.roughcast.kernels;

import dev.roughcast.api.Parameter;

/** The lengths that kernels share. */
final class LengthKeys {
  static final Parameter<Double> PARAMETER =
      Parameter.number("scale", "divides the distance, with no hidden factor").above(0).orElse(1);

  static final Parameter<Double> RADIUS =
      Parameter.number("radius", "where the kernel ends").above(0).orElse(1);

  private LengthKeys() {}
}
