package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.support.plan.Advice;

/**
 * How many places a Cholesky factor of full rank can serve, and the advice that follows from it.
 */
public final class DenseLimit {
  /** The most places that get a factor of full rank by default: it takes 15 s and 260 MB. */
  public static final int PLACES = 8000;

  /** The most places for which such a factor is advised: it then takes a minute and 600 MB. */
  private static final int ADVISED_PLACES = 12_000;

  private DenseLimit() {}

  /** Refuses a factor of full rank for this many places if the run lacks the memory. */
  public static void requireMemory(int places, Context context) {
    context.requireMemory(
        CholeskyFactor.fullRankBytes(places), "a dense factor for " + places + " places");
  }

  /** Returns what is sure to mend a missed tolerance: an exact factor, where one is affordable. */
  public static String remedy(long places, double error, Tolerance tolerance) {
    if (places > ADVISED_PLACES || tolerance.value() < GaussianReport.ROUNDING) {
      return Advice.accept(error);
    }
    return Advice.set(
        "scheme", places <= PLACES ? "cholesky" : Spec.of("cholesky").with("max-sites", places));
  }
}
