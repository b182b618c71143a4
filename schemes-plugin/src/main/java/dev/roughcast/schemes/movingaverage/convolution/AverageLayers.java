package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.plan.Layers;
import java.util.List;

/** The layers that a sample of a moving average has. */
public final class AverageLayers {
  private static final List<String> WITH_VARIANCE =
      List.of(Layers.FIELD, Layers.VOLATILITY, Layers.UNMODULATED, Layers.CONDITIONAL_VARIANCE);
  private static final List<String> WITHOUT_VARIANCE =
      List.of(Layers.FIELD, Layers.VOLATILITY, Layers.UNMODULATED);

  private AverageLayers() {}

  /**
   * Returns their names. The conditional variance needs a noise that has a variance, and weights
   * that can be squared.
   */
  public static List<String> of(boolean conditionalVariance) {
    return conditionalVariance ? WITH_VARIANCE : WITHOUT_VARIANCE;
  }
}
