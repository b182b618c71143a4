package dev.roughcast.schemes.gaussian.rings;

/**
 * Splits the values on an axis into an even and an odd part. Where reversing the axis leaves the
 * covariance as it is, the parts are independent, and their factors take a quarter of the work.
 *
 * @param folded whether to split; if not, the one part is the whole
 */
record Mirror(int points, boolean folded) {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** Returns the number of parts. Part 0 is even. */
  int parts() {
    return folded ? 2 : 1;
  }

  /** Returns the number of values in a part. They stand for the first points of the axis. */
  int size(int part) {
    return folded ? (points + 1 - part) / 2 : points;
  }

  int opposite(int point) {
    return points - 1 - point;
  }

  /** Returns the weight of a point's opposite, against its own, in a part. */
  double sign(int part) {
    return folded ? 1 - 2 * part : 0;
  }

  /** Returns what scales a covariance that was summed over a point and its opposite. */
  double norm(int point) {
    return folded && point == opposite(point) ? ROOT_HALF : 1;
  }

  /** Returns the share of a part's value that goes to its point, and by sign to the opposite. */
  double share(int point) {
    return folded ? ROOT_HALF * norm(point) : 1;
  }
}
