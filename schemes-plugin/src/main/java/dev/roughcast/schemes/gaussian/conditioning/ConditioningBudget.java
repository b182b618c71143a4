package dev.roughcast.schemes.gaussian.conditioning;

import java.util.List;

/**
 * How much work conditioning may spend on finding and lowering its error.
 *
 * @param probes the number of places among which the error is sought
 * @param nodeCounts the numbers of nodes from which a datum between nodes may be simulated, in the
 *     order in which they are tried
 */
public record ConditioningBudget(int probes, List<Integer> nodeCounts) {
  /** The products that the pairs of places may take, and as many for kriging each: a second. */
  private static final double WORK = 3e8;

  /** Fewer places than this are too few for a search, however many data there are. */
  private static final int FEWEST_PROBES = 300;

  /** With few data, the bookkeeping for the pairs of this many places takes the second. */
  private static final int MOST_PROBES = 1500;

  /** More nodes lower the error, and the work grows like the square of their number. */
  private static final List<Integer> NODE_COUNTS = List.of(16, 36, 80);

  /** Returns what takes about a second for each number of nodes, with this many data. */
  static ConditioningBudget affordable(int data) {
    double places = Math.min(Math.sqrt(WORK / data), WORK / data / data);
    return new ConditioningBudget(
        (int) Math.max(FEWEST_PROBES, Math.min(MOST_PROBES, places)), NODE_COUNTS);
  }
}
