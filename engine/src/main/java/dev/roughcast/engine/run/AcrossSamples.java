package dev.roughcast.engine.run;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.plan.ScenarioLayers;
import dev.roughcast.support.plan.LayerName;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;

/**
 * The layers that summarise each variable, and the classes, across samples. Samples are added in
 * order, so the bytes do not depend on the threads; the memory does not depend on their number.
 */
public final class AcrossSamples {
  private record Welford(double[] mean, double[] squares) {}

  /** How many samples have passed a test at each place; NaN where values are missing. */
  private record Count(String source, DoublePredicate test, double[] passed) {}

  private final ScenarioLayers names;
  private final Map<String, Welford> moments = new LinkedHashMap<>();
  private final Map<String, Count> counts = new LinkedHashMap<>();
  private long samples;

  /** Prepares these layers, none of which has parts, for a field of this size. */
  public AcrossSamples(Set<String> layers, ScenarioLayers names, int size) {
    this.names = names;
    for (String layer : layers) {
      if (layer.equals(LayerName.LIKELIEST)) {
        names.expanded(LayerName.PROBABILITIES).forEach(share -> count(share, size));
      } else if (names.name(layer).share()) {
        count(layer, size);
      } else {
        moments.computeIfAbsent(
            names.source(layer), source -> new Welford(new double[size], new double[size]));
      }
    }
  }

  /** Returns how many arrays of a field's size some layers take, with the sums behind them. */
  public static int arrays(Set<String> layers, ScenarioLayers names) {
    AcrossSamples empty = new AcrossSamples(layers, names, 0);
    return layers.size() + 2 * empty.moments.size() + empty.counts.size();
  }

  private void count(String layer, int size) {
    counts.computeIfAbsent(
        layer, any -> new Count(names.source(layer), test(layer), new double[size]));
  }

  private DoublePredicate test(String layer) {
    if (names.countsClasses(layer)) {
      int wanted = names.classes().indexOf(layer.substring(LayerName.PROBABILITY.length()));
      return value -> value == wanted;
    }
    double threshold =
        Double.parseDouble(names.name(layer).plain().substring(LayerName.ABOVE.length()));
    return value -> value > threshold;
  }

  /** Adds the next sample, by Welford's update. */
  public void add(Sample sample) {
    double share = 1.0 / (double) ++samples;
    moments.forEach(
        (source, sums) -> {
          double[] values = sample.layer(source);
          for (int i = 0; i < sums.mean.length; i++) {
            double gap = values[i] - sums.mean[i];
            sums.mean[i] += gap * share;
            sums.squares[i] += gap * (values[i] - sums.mean[i]);
          }
        });
    for (Count count : counts.values()) {
      double[] values = sample.layer(count.source);
      for (int i = 0; i < count.passed.length; i++) {
        double passed = count.test.test(values[i]) ? 1 : 0;
        count.passed[i] += Double.isNaN(values[i]) ? Double.NaN : passed;
      }
    }
  }

  /** Returns a layer of the samples so far. */
  public double[] layer(String layer) {
    double n = (double) samples;
    if (layer.equals(LayerName.LIKELIEST)) {
      return likeliest();
    }
    if (counts.containsKey(layer)) {
      return Arrays.stream(passed(layer)).map(count -> count / n).toArray();
    }
    Welford sums = requireNonNull(moments.get(names.source(layer)));
    return names.name(layer).plain().equals("mean")
        ? sums.mean.clone()
        : Arrays.stream(sums.squares).map(sum -> Math.sqrt(sum / (n - 1))).toArray();
  }

  private double[] passed(String layer) {
    return requireNonNull(counts.get(layer)).passed;
  }

  /** Of classes that are equally frequent, the first is taken. */
  private double[] likeliest() {
    double[][] each =
        names.expanded(LayerName.PROBABILITIES).stream().map(this::passed).toArray(double[][]::new);
    double[] likeliest = new double[each[0].length];
    for (int i = 0; i < likeliest.length; i++) {
      int best = 0;
      for (int other = 1; other < each.length; other++) {
        best = each[other][i] > each[best][i] ? other : best;
      }
      likeliest[i] = Double.isNaN(each[0][i]) ? Double.NaN : best;
    }
    return likeliest;
  }
}
