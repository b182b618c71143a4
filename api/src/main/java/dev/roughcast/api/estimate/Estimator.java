package dev.roughcast.api.estimate;

import dev.roughcast.api.Kind;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Sampling;

/**
 * A measure of data, or a fit to them. Its provider declares the data as the parameter {@code
 * file}, and the command line offers each other parameter as an option.
 */
@FunctionalInterface
public interface Estimator {
  /** The kind that {@code roughcast analyze} runs. */
  Kind<Estimator> ANALYSIS = new Kind<>("analysis", Estimator.class);

  /** The kind that {@code roughcast fit} runs. Its estimate has a scenario. */
  Kind<Estimator> FIT = new Kind<>("fit", Estimator.class);

  /** What an estimator may use while it runs. Implemented by the engine only. */
  interface Resources {
    /** Returns the streams of a seed, for an estimator that simulates. */
    Sampling sampling(long seed);

    /** Tells the user how many of the estimator's simulations are done. */
    default void progress(long done, long total) {}
  }

  /**
   * Reads the data and estimates.
   *
   * @throws InputException if the data do not allow it
   */
  Estimate estimate(Resources resources);
}
