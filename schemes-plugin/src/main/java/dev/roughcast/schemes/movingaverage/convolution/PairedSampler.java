package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * A sampler of a moving average that may compute samples 2m and 2m + 1 together. Each layer is
 * computed when it is first read.
 */
public abstract class PairedSampler implements Sampler {
  private final int parts;
  private final int size;
  private final Map<String, double[][]> layers = new HashMap<>();
  private final Set<String> computed = new HashSet<>();
  private long first = -1;

  /** Prepares for layers of so many values. */
  protected PairedSampler(boolean paired, int size) {
    parts = paired ? 2 : 1;
    this.size = size;
  }

  /** Writes each part's field, with its volatility or with sigma = 1. */
  protected abstract void convolveNoise(boolean withVolatility, double[][] out);

  /** Writes each part's conditional variance. */
  protected abstract void convolveVariance(double[][] out);

  /** Writes each part's sigma. */
  protected abstract void copyVolatility(double[][] out);

  /** Returns how many samples are computed together. */
  protected final int parts() {
    return parts;
  }

  /** Returns the index of the sample that a part of the draw in hand is. */
  protected final long sample(int part) {
    return first + part;
  }

  @Override
  public final Sample draw(long index) {
    int part = (int) (index % parts);
    if (first != index - part || parts == 1) { // alone, a sample may be drawn again in another tile
      first = index - part;
      computed.clear();
    }
    return layer -> ensure(layer)[part];
  }

  /** Returns a layer of each part, computing it if need be. */
  protected final double[][] ensure(String layer) {
    double[][] out = layers.computeIfAbsent(layer, any -> new double[parts][size]);
    if (!computed.contains(layer)) {
      switch (layer) {
        case Layers.FIELD -> convolveNoise(true, out);
        case Layers.UNMODULATED -> convolveNoise(false, out);
        case Layers.CONDITIONAL_VARIANCE -> convolveVariance(out);
        case Layers.VOLATILITY -> copyVolatility(out);
        default -> throw new IllegalArgumentException("no layer " + layer);
      }
      computed.add(layer);
    }
    return out;
  }
}
