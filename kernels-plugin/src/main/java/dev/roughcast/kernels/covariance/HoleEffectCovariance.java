package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.NumberText;
import java.util.function.DoubleUnaryOperator;

/** sin(x) / x, or exp(-damping x) cos(x), with x = r / scale . */
public final class HoleEffectCovariance extends CorrelationProvider {
  private static final Parameter<Double> DAMPING =
      Parameter.number(
              "damping", "gives the damped cosine; at least 0, 1 and sqrt(3) in 1-D, 2-D and 3-D")
          .atLeast(0)
          .optional();

  /** Declares the provider. */
  public HoleEffectCovariance() {
    super(
        "hole-effect",
        "sin(x)/x with x = r/scale; or with damping, exp(-damping x) cos(x)",
        DAMPING);
  }

  @Override
  DoubleUnaryOperator correlation(Arguments arguments) {
    if (arguments.find(DAMPING).isEmpty()) {
      return x -> x == 0 ? 1 : Math.sin(x) / x;
    }
    double damping = arguments.get(DAMPING);
    int dimension = arguments.context().dimension();
    double least =
        switch (dimension) {
          case 1 -> 0;
          case 2 -> 1;
          default -> Math.sqrt(3);
        };
    if (damping < least) {
      throw InputException.at(
          DAMPING.name(),
          "must be at least "
              + NumberText.number(least, 15)
              + " for a valid covariance in "
              + dimension
              + "-D; got "
              + NumberText.number(damping));
    }
    return x -> Math.exp(-damping * x) * Math.cos(x);
  }

  @Override
  public String details() {
    return """
    The waves are 2 pi scale long. Without damping they die out so slowly that no circulant
    embedding is exact, so on a large grid the field is drawn within the tolerance.
    GSTools       JBessel with nu = 0.5: scale = len_scale
    gstat         Hol: scale = range; Wav: scale = range / pi
    RandomFields  RMwave: the same scale; RMdampedcos: damping = lambda\
    """;
  }
}
