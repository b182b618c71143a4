package dev.roughcast.schemes.movingaverage.convolution;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** One array per layer, allocated when it is first read and filled once per draw. */
public final class LayerBuffers {
  private final int size;
  private final Map<String, double[]> arrays = new HashMap<>();
  private final Set<String> filled = new HashSet<>();

  /** Prepares layers of this many values. */
  public LayerBuffers(int size) {
    this.size = size;
  }

  /** Marks every layer as out of date. */
  public void invalidate() {
    filled.clear();
  }

  /** Returns a layer's array, after filling it if it is out of date. */
  public double[] get(String layer, Consumer<double[]> fill) {
    double[] array = arrays.computeIfAbsent(layer, name -> new double[size]);
    if (!filled.contains(layer)) {
      fill.accept(array);
      filled.add(layer);
    }
    return array;
  }

  /** Returns a layer that is a multiple of some values. */
  double[] scaled(String layer, double[] values, double factor) {
    return factor == 1 ? values : get(layer, out -> Arrays.setAll(out, i -> factor * values[i]));
  }
}
