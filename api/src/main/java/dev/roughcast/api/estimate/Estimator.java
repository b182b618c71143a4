package dev.roughcast.api.estimate;

import dev.roughcast.api.Kind;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Sampling;
import java.util.function.LongFunction;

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

  /**
   * Reads the data and estimates.
   *
   * @param random gives the streams of a seed, for an estimator that simulates
   * @throws InputException if the data do not allow it
   */
  Estimate estimate(LongFunction<Sampling> random);
}
