package dev.roughcast.api.plan;

/** One draw from a plan. */
@FunctionalInterface
public interface Sample {
  /**
   * Returns a layer, computing it if need be. The array belongs to the sampler: do not change it,
   * and copy it to keep it beyond the next draw.
   *
   * @param name one of {@link Plan#layers}
   * @return one value per place, in the domain's order
   */
  double[] layer(String name);

  /** Returns the layer {@link Layers#FIELD}. */
  default double[] field() {
    return layer(Layers.FIELD);
  }
}
