package dev.roughcast.schemes.gaussian.separable;

import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Workers;

/** Combines independent maps into a series of them that has a covariance in time. */
interface TimeFactor {
  /** One sample's maps. One thread uses it at a time. */
  interface Series {
    /** Moves to a sample. */
    void start(long sample);

    /** Returns the map at a step, which is valid until the next call. */
    double[] at(int step);
  }

  /** Returns the variance at each time. */
  double variance();

  /** Returns the largest error of the covariance in time, as a share of the variance. */
  double error();

  /** Returns whether a series holds only its latest map. */
  boolean streams();

  /** Returns the memory needed for maps of so many values. */
  Memory memory(int places);

  /** Returns a series that is made of the samples of {@code maps}. */
  Series series(Sampler maps, int places, Workers workers);

  /**
   * Returns the index of a sample's n-th map, of {@code count}. Each sample starts at an even one,
   * since a scheme may draw its maps in pairs.
   */
  static long mapIndex(long sample, int count, int n) {
    return (sample * (count + count % 2L) + n) & Long.MAX_VALUE;
  }
}
