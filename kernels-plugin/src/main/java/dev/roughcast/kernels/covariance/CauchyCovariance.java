package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import java.util.function.DoubleUnaryOperator;

/**
 * (1 + x^power)^(-tail / power), with x = r / scale (Gneiting and Schlather, SIAM Review 46, 2004).
 */
public final class CauchyCovariance extends CorrelationProvider {
  private static final Parameter<Double> POWER =
      Parameter.number("power", "the power of r near 0").above(0).atMost(2).orElse(2);
  private static final Parameter<Double> TAIL =
      Parameter.number("tail", "far from 0 the correlation is like r^-tail").above(0).orElse(2);

  /** Declares the provider. */
  public CauchyCovariance() {
    super(
        "cauchy",
        "(1 + (r/scale)^power)^(-tail/power); roughness and memory are set apart",
        POWER,
        TAIL);
  }

  @Override
  DoubleUnaryOperator correlation(Arguments arguments) {
    double power = arguments.get(POWER);
    double tail = arguments.get(TAIL);
    return x -> Math.exp(-tail / power * Math.log1p(Math.pow(x, power)));
  }

  @Override
  boolean gaussianMixture() {
    return true;
  }

  @Override
  public String details() {
    return """
    The defaults give 1 / (1 + (r/scale)^2). A tail of at most d is long-range dependence.
    GSTools       Rational: power 2, tail = 2 alpha, scale = len_scale sqrt(alpha)
    gstat         has none
    RandomFields  RMgencauchy: power = alpha, tail = beta; RMcauchy: power 2, tail = 2 gamma\
    """;
  }
}
