package dev.roughcast.api.plan;

import java.util.Arrays;
import java.util.Map;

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

  /**
   * Returns the layers at one step of a time axis, which are valid until the next call. Asking for
   * the steps in order is quickest.
   *
   * @param places the number of values at each time
   */
  default Sample step(int step, int places) {
    return name -> Arrays.copyOfRange(layer(name), step * places, (step + 1) * places);
  }

  /** Returns the pattern of a point process, which is valid as long as a layer is. */
  default Points points() {
    throw new IllegalStateException("a field has no points");
  }

  /**
   * Returns figures that only a sample can tell, such as a chain's convergence. A run averages
   * them.
   */
  default Map<String, Double> diagnostics() {
    return Map.of();
  }
}
