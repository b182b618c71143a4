package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import java.util.function.DoubleUnaryOperator;

/** 1 - x up to x = r / scale = 1: the overlap of two intervals. */
public final class LinearCovariance extends CorrelationProvider {

  /** Declares the provider. */
  public LinearCovariance() {
    super("linear", "1 - r/scale, and 0 from r = scale; 1-D only");
  }

  @Override
  DoubleUnaryOperator correlation(Arguments arguments) {
    requireDimension(arguments, 1, "use circular in 2-D, or spherical");
    return x -> 1 - x;
  }

  @Override
  boolean compact() {
    return true;
  }

  @Override
  public String details() {
    return """
    GSTools       Linear: scale = len_scale
    gstat         Lin: scale = range, variance = psill
    RandomFields  RMaskey with alpha = 1: the same scale\
    """;
  }
}
