package dev.roughcast.schemes.movingaverage.levels;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How a kernel is shared among the levels. Level l, from 1 on, sees it smoothed within a radius of
 * so many of its own cells. Each level sums what it sees and the next does not, and the top level
 * sums all that it sees.
 *
 * @param smoothing that radius, in cells
 * @param top the last level that has a share; at 0 the kernel is not split
 * @param reach the half-widths of the box beyond which the kernel is cut off, on three axes
 */
public record Splitting(Lattices lattices, int smoothing, int top, double[] reach) {
  /** A length that passes a whole number of cells by this share of one does so by rounding. */
  private static final double SLACK = 1e-6;

  /** Keeps the counts of cells within an int. No stencil so wide fits the memory. */
  private static final int WIDEST = 1 << 28;

  /** Returns the radius within which a level sees the kernel smoothed, in the kernel's metric. */
  public double radius(int level) {
    return smoothing * lattices.longestSide(level);
  }

  /**
   * Returns whether the kernel reaches beyond the radius that one more level would smooth, so that
   * such a level would have a share.
   */
  public boolean reachesBeyondSmoothing() {
    double[] ball = lattices.around(radius(top + 1));
    return IntStream.range(0, 3).anyMatch(axis -> reach[axis] > ball[axis]);
  }

  /** Returns the half-widths of a level's stencil, in its cells. */
  public int[] half(int level) {
    double[] sides = lattices.sides(level);
    int[] half = new int[3];
    if (level < top) {
      // The share is 0 from the next level's radius on, and all but 0 in the last cell before it.
      double[] ball = lattices.around(radius(level + 1));
      Arrays.setAll(
          half,
          axis ->
              sides[axis] == 0
                  ? 0
                  : (int) Math.min(WIDEST, Math.ceil(ball[axis] / sides[axis] - SLACK) - 1));
    } else {
      double[] ball = lattices.around(top == 0 ? 0 : radius(top));
      Arrays.setAll(
          half,
          axis ->
              sides[axis] == 0
                  ? 0
                  : (int)
                      Math.min(
                          WIDEST,
                          Math.ceil(
                              Math.max(reach[axis], ball[axis]) / sides[axis] - 0.5 - SLACK)));
    }
    return half;
  }

  /**
   * Returns the half-widths of the box that the top level's stencil fills, which is at least the
   * reach.
   */
  public double[] filled() {
    return filled(top);
  }

  /** Returns the half-widths of the box that a level's stencil fills. */
  public double[] filled(int level) {
    int[] half = half(level);
    return IntStream.range(0, 3)
        .mapToDouble(axis -> (half[axis] + 0.5) * lattices.sides(level)[axis])
        .toArray();
  }
}
