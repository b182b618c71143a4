package dev.roughcast.kernels;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Holder;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * g = r^exponent exp(-r / scale): equation (2.2) of Heinrich, Pakkanen and Veraart with L(r) =
 * exp(-r / scale). In one dimension it is a two-sided gamma kernel.
 */
public record PowerExponentialKernel(double exponent, double scale) implements IsotropicKernel {
  @Override
  public double profile(double r) {
    double decay = Math.exp(-r / scale);
    return decay == 0 ? 0 : Math.pow(r, exponent) * decay;
  }

  @Override
  public OptionalDouble singularExponent() {
    return ExponentKey.declared(exponent);
  }

  @Override
  public Optional<Holder> holder() {
    return exponent == 0 ? Optional.of(new Holder(1 / scale, 1)) : Optional.empty();
  }

  /** Provides {@code power-exponential}. */
  public static final class Factory extends Provider<Kernel> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "power-exponential",
          "r^exponent exp(-r/scale)",
          ExponentKey.PARAMETER,
          LengthKeys.PARAMETER);
    }

    @Override
    public String details() {
      return """
      In the plane, an exponent alpha between -1 and 0 gives surfaces of fractal
      dimension 2 - alpha. Source: Heinrich, Pakkanen and Veraart, equation (2.2).\
      """;
    }

    @Override
    public Kernel create(Arguments arguments) {
      return new PowerExponentialKernel(
          arguments.get(ExponentKey.PARAMETER), arguments.get(LengthKeys.PARAMETER));
    }
  }
}
