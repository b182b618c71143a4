package dev.roughcast.support.plan;

import dev.roughcast.api.plan.Layers;
import java.util.List;
import java.util.Optional;

/**
 * A layer's name, taken apart: {@code Cd:above:1.5} is the layer {@code above:1.5} of Cd.
 *
 * @param variable empty for a plain layer
 */
public record LayerName(Optional<String> variable, String plain) {
  /** Starts the name of the share of the samples above a number. */
  public static final String ABOVE = "above:";

  /** The shares of the samples that have each class. */
  public static final String PROBABILITIES = "probability";

  /** Starts the name of the share of the samples that have one class. */
  public static final String PROBABILITY = PROBABILITIES + ":";

  /** The class that most samples have. */
  public static final String LIKELIEST = "likeliest";

  /** Takes a name apart, given the model's variables. */
  public static LayerName of(String layer, List<String> variables) {
    String[] parts = layer.split(":", 2);
    return variables.contains(parts[0])
        ? new LayerName(Optional.of(parts[0]), parts.length == 1 ? Layers.FIELD : parts[1])
        : new LayerName(Optional.empty(), layer);
  }

  /**
   * Does the same for a layer that exists. A variable's own field then passes for a plain layer.
   */
  public static LayerName of(String layer) {
    boolean plain =
        !layer.contains(":") || layer.startsWith(ABOVE) || layer.startsWith(PROBABILITY);
    return of(layer, plain ? List.of() : List.of(layer.substring(0, layer.indexOf(':'))));
  }

  /** Returns whether the layer is a kriging map, such as {@code Cd:kriging-mean}. */
  public boolean kriged() {
    return plain.startsWith("kriging-");
  }

  /** Returns whether the values are shares of the samples, from 0 to 1. */
  public boolean share() {
    return plain.startsWith(ABOVE) || plain.startsWith(PROBABILITY);
  }
}
