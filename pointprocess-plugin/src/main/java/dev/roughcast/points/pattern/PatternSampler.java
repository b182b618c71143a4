package dev.roughcast.points.pattern;

import dev.roughcast.api.plan.Sample;
import java.util.Map;

/** Draws the patterns of one process. One thread uses it at a time. */
@FunctionalInterface
public interface PatternSampler {
  /** Adds a sample's points to an empty buffer, and returns what else the sample has. */
  Sample fill(long index, PointBuffer points);

  /** What a sample with no layer of values has. */
  Sample NOTHING =
      layer -> {
        throw new IllegalArgumentException("no layer " + layer);
      };

  /** Returns what a sample has that has diagnostics, but no layer of values. */
  static Sample diagnosed(Map<String, Double> diagnostics) {
    return new Sample() {
      @Override
      public double[] layer(String name) {
        return NOTHING.layer(name);
      }

      @Override
      public Map<String, Double> diagnostics() {
        return diagnostics;
      }
    };
  }
}
