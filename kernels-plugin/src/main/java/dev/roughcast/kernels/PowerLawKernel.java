package dev.roughcast.kernels;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import java.util.OptionalDouble;

/**
 * g = r^exponent (1 + r / scale)^(tail - exponent), whose roughness and memory are set apart:
 * equation (2.2) of Heinrich, Pakkanen and Veraart, with their beta of (A2) as the tail.
 */
public record PowerLawKernel(double exponent, double tail, double scale)
    implements IsotropicKernel {
  private static final Parameter<Double> TAIL =
      Parameter.number("tail", "the power of r far from 0; below -d/2 for Gaussian noise");

  @Override
  public double profile(double r) {
    return Math.pow(r / (1 + r / scale), exponent) * Math.pow(1 + r / scale, tail);
  }

  @Override
  public OptionalDouble singularExponent() {
    return ExponentKey.declared(exponent);
  }

  @Override
  public OptionalDouble tailExponent() {
    return OptionalDouble.of(tail);
  }

  /** Provides {@code power-law}. */
  public static final class Factory extends Provider<Kernel> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "power-law",
          "r^exponent (1 + r/scale)^(tail - exponent)",
          ExponentKey.PARAMETER,
          TAIL,
          LengthKeys.PARAMETER);
    }

    @Override
    public String details() {
      return
"""
The exponent sets the field's roughness, and the tail sets how slowly its correlation
dies out. In d dimensions, a tail between -d and -d/2 gives long-range dependence, so
noise must be drawn far beyond the domain (a long reach). Source: Heinrich, Pakkanen and
Veraart, equation (2.2) and assumption (A2).\
""";
    }

    @Override
    public Kernel create(Arguments arguments) {
      return new PowerLawKernel(
          arguments.get(ExponentKey.PARAMETER),
          arguments.get(TAIL),
          arguments.get(LengthKeys.PARAMETER));
    }
  }
}
