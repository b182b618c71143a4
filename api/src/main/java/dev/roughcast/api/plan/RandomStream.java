package dev.roughcast.api.plan;

import java.util.random.RandomGenerator;

/**
 * Random numbers keyed by seed, purpose, sample and block, so that they do not depend on threads or
 * on the order of the work. Not thread-safe. Implemented by the engine and the testkit only.
 */
public interface RandomStream extends RandomGenerator {
  /**
   * Moves to the start of a block of a sample. Blocks are endless and independent, and the caller
   * decides what the three block coordinates mean.
   */
  void seek(long sample, long i, long j, long k);

  /** Fills {@code values[0]} to {@code values[count - 1]} with standard normal numbers. */
  void gaussians(double[] values, int count);

  /**
   * Fills {@code values[from]} to {@code values[to - 1]} with what {@link #nextDouble()} would
   * give.
   */
  default void uniforms(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = nextDouble();
    }
  }
}
