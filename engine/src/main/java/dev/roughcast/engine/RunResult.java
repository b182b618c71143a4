package dev.roughcast.engine;

import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.run.Moments;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * What a finished run did. Its statistics are those of the field, over all places and samples, or
 * of a pattern's count.
 */
public final class RunResult {
  private final long seed;
  private final long samples;
  private final Moments moments;
  private final double resumed;
  private final Map<String, Double> diagnostics;
  private final Map<String, double[]> layers;
  private final List<String> warnings;
  private final Map<String, Object> runRecord;

  RunResult(
      long seed,
      long samples,
      Moments moments,
      double resumed,
      Map<String, double[]> layers,
      Map<String, Double> diagnostics,
      List<String> warnings,
      Map<String, Object> runRecord) {
    this.seed = seed;
    this.samples = samples;
    this.moments = moments;
    this.resumed = resumed;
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
    if (values == null) {
      throw new InputException(
          "the run did not keep the layer "
              + name
              + "; call Run.gather first, or read a tiled run's layer from its file");
    }
    return values.clone();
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
