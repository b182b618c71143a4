package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import java.util.function.DoubleUnaryOperator;

/** exp(-x^2), with x = r / scale. */
public final class GaussianCovariance extends CorrelationProvider {

  /** Declares the provider. */
  public GaussianCovariance() {
    super("gaussian", "exp(-(r/scale)^2); the field is infinitely smooth");
  }

  @Override
  DoubleUnaryOperator correlation(Arguments arguments) {
    return x -> Math.exp(-x * x);
  }

  @Override
  boolean gaussianMixture() {
    return true;
  }

  @Override
  public String details() {
    return """
    GSTools       Gaussian: scale = 2 len_scale / sqrt(pi)
    gstat         Gau: scale = range, variance = psill
    RandomFields  RMgauss: the same scale\
    """;
  }
}
