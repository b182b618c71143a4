package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import java.util.function.DoubleUnaryOperator;

/** 1 - 3x/2 + x^3/2 up to x = r / scale = 1: the overlap of two balls. */
public final class SphericalCovariance extends CorrelationProvider {

  /** Declares the provider. */
  public SphericalCovariance() {
    super("spherical", "1 - 1.5 x + 0.5 x^3 with x = r/scale, and 0 from r = scale");
  }

  @Override
  DoubleUnaryOperator correlation(Arguments arguments) {
    return x -> (1 - x) * (1 - x) * (1 + x / 2);
  }

  @Override
  boolean compact() {
    return true;
  }

  @Override
  public String details() {
    return """
    GSTools       Spherical: scale = len_scale
    gstat         Sph: scale = range, variance = psill
    RandomFields  RMspheric: the same scale\
    """;
  }
}
