package dev.roughcast.engine.run;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The layers that summarise the field across samples. Samples are added in order, so the bytes do
 * not depend on the threads; the memory does not depend on their number.
 */
public final class AcrossSamples {
  /** The layers' names, as a message lists them. */
  public static final List<String> NAMES = List.of("mean", "sd", "above:T");

  private static final String ABOVE = "above:";

  private final Map<String, double[]> counts = new LinkedHashMap<>();
  private final double[] mean;
  private final double[] squares;
  private long samples;

  /** Prepares these layers for a field of this size. */
  public AcrossSamples(Set<String> layers, int size) {
    int moments = layers.contains("mean") || layers.contains("sd") ? size : 0;
    mean = new double[moments];
    squares = new double[moments];
    layers.stream()
        .filter(layer -> layer.startsWith(ABOVE))
        .forEach(layer -> counts.put(layer, new double[size]));
  }

  /**
   * Returns whether a layer is one of these.
   *
   * @throws InputException if it is, but its threshold is no number
   */
  public static boolean has(String layer) {
    if (layer.startsWith(ABOVE)
        && !layer.matches(ABOVE + "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
      throw new InputException(
          "the layer "
              + UserText.quote(layer)
              + " needs a number after the colon, as in above:1.5");
    }
    return layer.equals("mean") || layer.equals("sd") || layer.startsWith(ABOVE);
  }

  /** Adds the next sample, by Welford's update. */
  public void add(Sample sample) {
    if (mean.length == 0 && counts.isEmpty()) {
      return;
    }
    double[] field = sample.field();
    double share = 1.0 / (double) ++samples;
    for (int i = 0; i < mean.length; i++) {
      double gap = field[i] - mean[i];
      mean[i] += gap * share;
      squares[i] += gap * (field[i] - mean[i]);
    }
    counts.forEach(
        (layer, count) -> {
          double threshold = Double.parseDouble(layer.substring(ABOVE.length()));
          for (int i = 0; i < count.length; i++) {
            double above = field[i] > threshold ? 1 : 0;
            count[i] += Double.isNaN(field[i]) ? Double.NaN : above;
          }
        });
  }

  /** Returns a layer of the samples so far. */
  public double[] layer(String layer) {
    double n = (double) samples;
    return switch (layer) {
      case "mean" -> mean.clone();
      case "sd" -> Arrays.stream(squares).map(sum -> Math.sqrt(sum / (n - 1))).toArray();
      default -> Arrays.stream(requireNonNull(counts.get(layer))).map(count -> count / n).toArray();
    };
  }
}
