package dev.roughcast.points.pattern;

import dev.roughcast.api.plan.Sample;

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
}
