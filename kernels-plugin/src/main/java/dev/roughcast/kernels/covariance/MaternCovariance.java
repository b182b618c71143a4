package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.numerics.special.BesselK;
import java.util.function.DoubleUnaryOperator;

/** x^nu K_nu(x) / (2^(nu-1) Gamma(nu)), with x = r / scale (Matern, Spatial Variation, 1960). */
public final class MaternCovariance extends CorrelationProvider {
  static final Parameter<Double> SMOOTHNESS =
      Parameter.number("smoothness", "nu; the field has every derivative of lower order")
          .above(0)
          .atMost(10_000);

  /** Declares the provider. */
  public MaternCovariance() {
    super(
        "matern",
        "x^nu K_nu(x) / (2^(nu-1) Gamma(nu)) with x = r/scale and nu the smoothness",
        SMOOTHNESS);
  }

  @Override
  DoubleUnaryOperator correlation(Arguments arguments) {
    double nu = arguments.get(SMOOTHNESS);
    return x -> BesselK.matern(nu, x);
  }

  @Override
  boolean gaussianMixture() {
    return true;
  }

  @Override
  public String details() {
    return """
    Smoothness 0.5 is the exponential. As it grows, the limit is exp(-x^2 / (4 nu)).
    GSTools       Matern: smoothness = nu, scale = len_scale / sqrt(nu)
    gstat         Mat: smoothness = kappa, scale = range; Ste: scale = range / (2 sqrt(kappa))
    RandomFields  RMwhittle: the same scale; RMmatern: divide its scale by sqrt(2 nu)\
    """;
  }
}
