package dev.roughcast.engine;

import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.plan.ScenarioLayers;
import dev.roughcast.engine.run.Moments;
import dev.roughcast.support.plan.LayerName;
import dev.roughcast.support.text.Spelling;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a finished run did. Its statistics are those of the field, over all places and samples, or
 * of a pattern's count. With several variables they are the first one's, and {@link #variable}
 * gives each.
 */
public final class RunResult {
  private final long seed;
  private final long samples;
  private final Moments moments;
  private final double resumed;
  private final ScenarioLayers names;
  private final Map<String, Double> diagnostics;
  private final Map<String, double[]> layers;
  private final List<String> warnings;
  private final Map<String, Object> runRecord;

  RunResult(
      long seed,
      long samples,
      Moments moments,
      double resumed,
      ScenarioLayers names,
      Map<String, double[]> layers,
      Map<String, Double> diagnostics,
      List<String> warnings,
      Map<String, Object> runRecord) {
    this.seed = seed;
    this.samples = samples;
    this.moments = moments;
    this.resumed = resumed;
    this.names = names;
    this.layers = layers;
    this.diagnostics = Collections.unmodifiableMap(diagnostics);
    this.warnings = List.copyOf(warnings);
    this.runRecord = Collections.unmodifiableMap(runRecord);
  }

  /** Returns the seed, whether it was given or drawn. */
  public long seed() {
    return seed;
  }

  /** Returns the number of samples. */
  public long samples() {
    return samples;
  }

  /**
   * Returns the share of the values that a resumed run found written, and that its statistics leave
   * out.
   */
  public double resumedShare() {
    return resumed;
  }

  /** Returns the mean of the values. */
  public double mean() {
    return moments.mean();
  }

  /** Returns the root mean square distance of the values from their mean. */
  public double sd() {
    return Math.sqrt(moments.squares() / moments.count());
  }

  /** Returns the least value. */
  public double min() {
    return moments.min();
  }

  /** Returns the greatest value. */
  public double max() {
    return moments.max();
  }

  /**
   * Returns a copy of a layer across samples that the run gathered or wrote. A tiled run keeps
   * none.
   */
  public double[] layer(String name) {
    double[] values = layers.get(name);
    if (values == null && !names.parts(name).isEmpty()) {
      throw new InputException(
          "the layer "
              + name
              + " has several parts; ask for one of "
              + String.join(", ", names.expanded(name)));
    }
    if (values == null) {
      throw new InputException(
          "the run did not keep the layer "
              + name
              + "; call Run.gather first, or read a tiled run's layer from its file");
    }
    return values.clone();
  }

  /** Returns the same run with the statistics of one variable among several. */
  public RunResult variable(String name) {
    if (!names.variables().contains(name)) {
      throw new InputException(
          names.variables().isEmpty()
              ? "this model has one variable, whose statistics are the run's own"
              : Spelling.unknown("variable", name, names.variables(), "This model has"));
    }
    return new RunResult(
        seed,
        samples,
        part(name).with(moments.parts()),
        resumed,
        names,
        layers,
        diagnostics,
        warnings,
        runRecord);
  }

  /** Returns each class's share of all places and samples, if the model has classes. */
  public Map<String, Double> classShares() {
    Map<String, Double> shares = new LinkedHashMap<>();
    names.classes().forEach(name -> shares.put(name, part(LayerName.PROBABILITY + name).mean()));
    return shares;
  }

  /** A resumed run may have drawn nothing. */
  private Moments part(String layer) {
    return moments.parts().getOrDefault(layer, Moments.NONE);
  }

  /** Returns the mean of each of the samples' diagnostics, such as a chain's. */
  public Map<String, Double> diagnostics() {
    return diagnostics;
  }

  /** Returns the plan's warnings, followed by any that the samples revealed. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns the scenario with every default, the seed, the release and the accuracy report. Passing
   * it to {@link Roughcast#plan(Map)} reproduces the run, unless a component or the window was
   * given ready instead of by its keys.
   */
  public Map<String, Object> runRecord() {
    return runRecord;
  }
}
