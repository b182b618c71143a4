package dev.roughcast.inference.likelihood;

/**
 * The pairs of a block that stand for all the others in space, or in time. A few dozen neighbours
 * share far fewer stations and times, so a separable covariance needs far fewer values. Not
 * thread-safe.
 */
final class DistinctLags {
  private final int[] labels;
  private final int[] firsts;
  private final int[] ranks;
  private final int[] positions;
  private final double[][] lags;
  private int count;

  /**
   * Takes each datum's label, such as the number of its station, and the size of the largest block.
   */
  DistinctLags(int[] labels, int largest) {
    this.labels = labels;
    firsts = new int[largest];
    ranks = new int[largest];
    positions = new int[BlockCovariance.pairs(largest)];
    lags = new double[3][positions.length];
  }

  /**
   * Finds those of a block. A covariance is even, so the order within a pair does not matter.
   *
   * @param axes the lags of all the block's pairs, on each axis that the labels stand for
   */
  void set(int[] members, double[]... axes) {
    int distinct = 0;
    for (int i = 0; i < members.length; i++) {
      int rank = 0;
      while (rank < distinct && labels[members[firsts[rank]]] != labels[members[i]]) {
        rank++;
      }
      if (rank == distinct) {
        firsts[distinct++] = i;
      }
      ranks[i] = rank;
    }
    count = BlockCovariance.pairs(distinct);
    for (int axis = 0; axis < axes.length; axis++) {
      for (int a = 0, pair = 0; a < distinct; a++) {
        for (int b = 0; b <= a; b++) {
          lags[axis][pair++] = axes[axis][BlockCovariance.pairs(firsts[a]) + firsts[b]];
        }
      }
    }
    for (int i = 0, pair = 0; i < members.length; i++) {
      for (int j = 0; j <= i; j++) {
        positions[pair++] =
            BlockCovariance.pairs(Math.max(ranks[i], ranks[j])) + Math.min(ranks[i], ranks[j]);
      }
    }
  }

  int count() {
    return count;
  }

  /** Returns the distinct lags on three axes. */
  double[][] lags() {
    return lags;
  }

  /** Returns where each of the block's pairs is among the distinct ones. */
  int[] positions() {
    return positions;
  }
}
