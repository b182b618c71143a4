package dev.roughcast.api.plan;

/** What a run lends to a sampler. Implemented by the engine and the testkit only. */
public interface Sampling {
  /** Returns a new stream. Streams of one purpose are equal; those of two are independent. */
  RandomStream stream(String purpose);

  /** Returns the same for a part of the model, with streams independent of this one's. */
  Sampling nested(String purpose);

  /** Returns the threads that may share the work within one sample. */
  Workers workers();

  /** Tells the user of a loss of accuracy that only a sample can reveal. Repeats are dropped. */
  void warn(String message);

  /**
   * Returns how far the domain is moved for the draw in hand, on three axes in model units: a whole
   * number of the grid's steps. It is 0 unless the scenario is addressable. A tiled run changes it
   * between draws, so read it at each one, and neither keep nor change the array.
   */
  default double[] shift() {
    return new double[3];
  }
}
