package dev.roughcast.kernels;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.IsotropicCovariance;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.numerics.special.BesselK;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.Gamma;

/**
 * g = r^m K_m(r / scale), with m = smoothness / 2 - d / 4: Example 2.2 of Heinrich, Pakkanen and
 * Veraart, whose lambda is 1 / scale, in any dimension d.
 *
 * <p>Its Fourier transform is proportional to (1 + scale^2 w^2)^-(m + d/2), so the field has the
 * Matern correlation of that smoothness and scale.
 */
public record MaternKernel(double smoothness, double scale, int dimension)
    implements IsotropicKernel {
  private static final Parameter<Double> SMOOTHNESS =
      Parameter.number("smoothness", "nu, the order of the field's Matern correlation")
          .above(0)
          .atMost(50);

  private double order() {
    return smoothness / 2 - dimension / 4.0;
  }

  @Override
  public double profile(double r) {
    double m = order();
    // The value at 0 is infinite from order 0 down, so it cannot be factored out near there.
    if (m < 1e-3) {
      return r == 0 && m > 0 ? atZero(m) : Math.pow(r, m) * BesselK.value(m, r / scale);
    }
    return atZero(m) * BesselK.matern(m, r / scale);
  }

  private double atZero(double m) {
    return Math.pow(2 * scale, m) * Gamma.gamma(m) / 2;
  }

  /** At smoothness d / 2 the singularity is a logarithm, and above that there is none. */
  @Override
  public OptionalDouble singularExponent() {
    return order() < 0 ? OptionalDouble.of(2 * order()) : OptionalDouble.empty();
  }

  @Override
  public Optional<Covariance> covariance() {
    // By Parseval, with p = m + d/2:
    // C(0) = 2^(2m+d-2) pi^(d/2) scale^(2m+d) Gamma(p)^2 Gamma(nu) / Gamma(2p).
    double m = order();
    double p = m + dimension / 2.0;
    double variance =
        Math.exp(
            (2 * m + dimension - 2) * Math.log(2)
                + dimension / 2.0 * Math.log(Math.PI)
                + (2 * m + dimension) * Math.log(scale)
                + 2 * Gamma.logGamma(p)
                + Gamma.logGamma(smoothness)
                - Gamma.logGamma(2 * p));
    IsotropicCovariance covariance = r -> variance * BesselK.matern(smoothness, r / scale);
    return Optional.of(covariance);
  }

  /** Provides {@code matern}. */
  public static final class Factory extends Provider<Kernel> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "matern",
          "r^m K_m(r/scale) with m = smoothness/2 - d/4; the field has Matern covariance",
          SMOOTHNESS,
          LengthKeys.PARAMETER);
    }

    @Override
    public String details() {
      return """
      The correlation is x^nu K_nu(x) / (2^(nu-1) Gamma(nu)) with x = r/scale, as in
      RandomFields' RMwhittle. Below smoothness d/2 the kernel is singular like
      r^(smoothness - d/2). In the plane the source's alpha is smoothness - 1, and its
      lambda is 1/scale. Source: Heinrich, Pakkanen and Veraart, Example 2.2.\
      """;
    }

    @Override
    public Kernel create(Arguments arguments) {
      return new MaternKernel(
          arguments.get(SMOOTHNESS),
          arguments.get(LengthKeys.PARAMETER),
          arguments.context().dimension());
    }
  }
}
