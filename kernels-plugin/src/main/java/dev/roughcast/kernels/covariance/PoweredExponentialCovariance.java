package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import java.util.function.DoubleUnaryOperator;

/** exp(-x^power), with x = r / scale. */
public final class PoweredExponentialCovariance extends CorrelationProvider {
  private static final Parameter<Double> POWER =
      Parameter.number("power", "1 is the exponential, and 2 the Gaussian").above(0).atMost(2);

  /** Declares the provider. */
  public PoweredExponentialCovariance() {
    super("powered-exponential", "exp(-(r/scale)^power)", POWER);
  }

  @Override
  DoubleUnaryOperator correlation(Arguments arguments) {
    double power = arguments.get(POWER);
    return x -> Math.exp(-Math.pow(x, power));
  }

  @Override
  boolean gaussianMixture() {
    return true;
  }

  @Override
  public String details() {
    return """
    Below power 2, the graph has fractal dimension d + 1 - power/2.
    GSTools       Stable: power = alpha, scale = len_scale
    gstat         Exc: power = kappa, scale = range
    RandomFields  RMstable: power = alpha, the same scale\
    """;
  }
}
