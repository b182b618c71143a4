package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import java.util.function.DoubleUnaryOperator;

/** exp(-x), with x = r / scale. */
public final class ExponentialCovariance extends CorrelationProvider {

  /** Declares the provider. */
  public ExponentialCovariance() {
    super("exponential", "exp(-r/scale)");
  }

  @Override
  DoubleUnaryOperator correlation(Arguments arguments) {
    return x -> Math.exp(-x);
  }

  @Override
  boolean gaussianMixture() {
    return true;
  }

  @Override
  public String details() {
    return """
    GSTools       Exponential: scale = len_scale
    gstat         Exp: scale = range, variance = psill
    RandomFields  RMexp: the same scale\
    """;
  }
}
