package dev.roughcast.engine.run;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.engine.plan.PlannedScenario;
import dev.roughcast.engine.plan.ScenarioLayers;
import dev.roughcast.support.plan.LayerName;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What a run draws.
 *
 * @param first the index of the first sample
 * @param layers those of each sample that outputs and listeners take
 * @param across those across samples
 * @param skipping whether to pass over what no output wants, as a resumed run does
 * @param warnings receives what samplers and formats warn of; thread-safe
 */
public record RunPlan(
    PlannedScenario scenario,
    long first,
    long samples,
    long seed,
    Set<String> layers,
    Set<String> across,
    boolean skipping,
    Consumer<String> warnings) {
  /** Returns a sampler whose domain lies where the array says at each draw. */
  public Sampler sampler(Workers workers, double[] shift) {
    return scenario.plan().sampler(new SeededSampling(seed, workers, warnings, shift));
  }

  /**
   * Computes a sample's layers, refuses values that cannot be stored, and returns the moments of
   * its field or its count.
   */
  public Moments check(long index, Sample sample, int size) {
    ScenarioLayers names = scenario.layers();
    boolean pattern = names.ofEach().get(0).equals(Layers.POINTS);
    Map<String, Moments> parts = new HashMap<>();
    names.variables().forEach(own -> parts.put(own, checked(sample.layer(own), size, own, index)));
    String leading = pattern ? Layers.POINTS : names.expanded(Layers.FIELD).get(0);
    Moments own = parts.get(leading);
    if (own == null) {
      own =
          pattern ? counted(sample.points(), index) : checked(sample.field(), size, leading, index);
    }
    for (String layer : layers) {
      if (!layer.equals(leading) && !parts.containsKey(layer)) {
        double[] values = sample.layer(layer);
        checked(values, pattern ? values.length : size, layer, index);
      }
    }
    if (!names.classes().isEmpty()) {
      parts.putAll(indicators(sample.layer(Layers.CLASS), size, names.classes(), index));
    }
    return own.with(parts);
  }

  private Map<String, Moments> indicators(
      double[] values, int size, List<String> classes, long index) {
    long[] counts = new long[classes.size()];
    for (int i = 0; i < size; i++) {
      int position = (int) values[i];
      if (position == values[i] && position >= 0 && position < counts.length) {
        counts[position]++;
      } else if (!Double.isNaN(values[i]) || scenario.mask().isEmpty()) {
        throw InputException.at(
            "model",
            "gives the class "
                + values[i]
                + " in sample "
                + index
                + ", but names "
                + counts.length
                + " classes, counted from 0; tell the model's author");
      }
    }
    double all = (double) Arrays.stream(counts).sum();
    Map<String, Moments> indicators = new HashMap<>();
    for (int own = 0; own < counts.length; own++) {
      indicators.put(
          LayerName.PROBABILITY + classes.get(own), Moments.ofIndicator((double) counts[own], all));
    }
    return indicators;
  }

  private Moments counted(Points points, long index) {
    for (int mark = 0; mark < points.marks().length && points.count() > 0; mark++) {
      checked(points.marks()[mark], points.count(), Layers.POINTS, index);
    }
    return Moments.of(new double[] {points.count()}, 1);
  }

  private Moments checked(double[] values, int size, String layer, long index) {
    Moments own =
        scenario.mask().isPresent() ? Moments.ofPresent(values, size) : Moments.of(values, size);
    if (!own.finite()) {
      throw InputException.at(
          "model",
          "gives a value that is not a finite number in layer "
              + layer
              + " of sample "
              + index
              + "; lower its variances, above all those of a nested volatility, or check its"
              + " formulas");
    }
    // Half the range leaves room for the standard deviation across samples.
    if (scenario.settings().storage().float32()
        && Math.max(own.max(), -own.min()) > Float.MAX_VALUE / 2) {
      throw InputException.at(
          "precision",
          "float32 cannot hold "
              + NumberText.number(Math.max(own.max(), -own.min()), 3)
              + ", in layer "
              + layer
              + " of sample "
              + index
              + "; use float64");
    }
    return own;
  }
}
