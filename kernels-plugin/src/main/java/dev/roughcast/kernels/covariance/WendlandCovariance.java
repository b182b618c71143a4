package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import java.util.function.DoubleUnaryOperator;

/** Wendland's polynomials that are valid up to three dimensions (Adv. Comput. Math. 4, 1995). */
public final class WendlandCovariance extends CorrelationProvider {
  private static final Parameter<Long> SMOOTHNESS =
      Parameter.integer("smoothness", "how many derivatives the field has")
          .atLeast(0)
          .atMost(2)
          .orElse(1);

  /** Declares the provider. */
  public WendlandCovariance() {
    super("wendland", "a smooth polynomial in r/scale, and 0 from r = scale", SMOOTHNESS);
  }

  @Override
  DoubleUnaryOperator correlation(Arguments arguments) {
    return switch (arguments.get(SMOOTHNESS).intValue()) {
      case 0 -> x -> (1 - x) * (1 - x);
      case 1 -> x -> Math.pow(1 - x, 4) * (1 + 4 * x);
      default -> x -> Math.pow(1 - x, 6) * (1 + x * (6 + x * 35 / 3));
    };
  }

  @Override
  boolean compact() {
    return true;
  }

  @Override
  public String details() {
    return """
    With x = r/scale, smoothness 0 is (1-x)^2, 1 is (1-x)^4 (1 + 4x), and 2 is
    (1-x)^6 (1 + 6x + 35 x^2 / 3).
    GSTools       TPLSimple with nu = 2 is smoothness 0: scale = len_scale
    gstat         has none
    RandomFields  RMgengneiting with mu = 1.5: smoothness = kappa, the same scale\
    """;
  }
}
