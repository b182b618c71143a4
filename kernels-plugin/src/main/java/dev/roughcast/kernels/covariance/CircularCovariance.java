package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import java.util.function.DoubleUnaryOperator;

/** (2 / pi) (arccos x - x sqrt(1 - x^2)) up to x = r / scale = 1: the overlap of two discs. */
public final class CircularCovariance extends CorrelationProvider {

  /** Declares the provider. */
  public CircularCovariance() {
    super(
        "circular",
        "(2/pi) (acos(x) - x sqrt(1 - x^2)) with x = r/scale, and 0 from r = scale; 1-D and 2-D");
  }

  @Override
  DoubleUnaryOperator correlation(Arguments arguments) {
    requireDimension(arguments, 2, "use spherical");
    return x -> 2 / Math.PI * (Math.acos(x) - x * Math.sqrt((1 - x) * (1 + x)));
  }

  @Override
  boolean compact() {
    return true;
  }

  @Override
  public String details() {
    return """
    GSTools       Circular: scale = len_scale
    gstat         Cir: scale = range, variance = psill
    RandomFields  RMcircular: the same scale\
    """;
  }
}
