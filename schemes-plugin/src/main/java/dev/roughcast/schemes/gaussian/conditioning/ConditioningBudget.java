package dev.roughcast.schemes.gaussian.conditioning;

import java.util.List;

/**
 * How much work conditioning may spend on its error.
 *
 * @param visits the number of places among which the error is sought
 * @param ladder the numbers of nodes from which a datum between nodes may be simulated, in the
 *     order in which they are tried
 */
public record ConditioningBudget(int visits, List<Integer> ladder) {
  /** The products that the pairs of places may take, and as many for kriging each: a second. */
  private static final double WORK = 3e8;

  /** Fewer places than this are too few for a hunt, however many data there are. */
  private static final int FEWEST_PLACES = 300;

  /** With few data, the bookkeeping for the pairs of this many places takes the second. */
  private static final int MOST_PLACES = 1500;

  /** Returns what takes about a second for each rung, with this many data. */
  static ConditioningBudget affordable(int data) {
    double places = Math.min(Math.sqrt(WORK / data), WORK / data / data);
    return new ConditioningBudget(
        (int) Math.max(FEWEST_PLACES, Math.min(MOST_PLACES, places)), List.of(16, 36, 80));
  }
}
