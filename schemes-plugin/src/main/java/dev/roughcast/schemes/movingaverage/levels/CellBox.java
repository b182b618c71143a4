package dev.roughcast.schemes.movingaverage.levels;

import java.util.function.IntUnaryOperator;

/**
 * A box of cells on one level's lattice. Along an axis that the next level doubles, cells 2p and 2p
 * + 1 make up its cell p.
 *
 * @param first the index of the first cell on each of three axes
 * @param count the number of cells on each
 */
public record CellBox(int[] first, int[] count) {
  /** Returns the box of one cell. */
  public static CellBox of(int[] cell) {
    return new CellBox(cell, new int[] {1, 1, 1});
  }

  private static CellBox between(IntUnaryOperator first, IntUnaryOperator last) {
    int[] firsts = new int[3];
    int[] counts = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      firsts[axis] = first.applyAsInt(axis);
      counts[axis] = last.applyAsInt(axis) - firsts[axis] + 1;
    }
    return new CellBox(firsts, counts);
  }

  /** Returns the index of the last cell on an axis. */
  public int last(int axis) {
    return first[axis] + count[axis] - 1;
  }

  /** Returns the number of cells. */
  public double size() {
    return (double) count[0] * count[1] * count[2];
  }

  /** Returns whether the box reaches an index on an axis. */
  public boolean spans(int axis, int index) {
    return index >= first[axis] && index <= last(axis);
  }

  /** Returns whether a cell is in the box. */
  public boolean contains(int i, int j, int k) {
    return spans(0, i) && spans(1, j) && spans(2, k);
  }

  /** Returns whether all of another box is in this one. */
  public boolean contains(CellBox other) {
    return contains(other.first[0], other.first[1], other.first[2])
        && contains(other.last(0), other.last(1), other.last(2));
  }

  /** Returns the box with so many more cells on each side of each axis. */
  public CellBox grown(int[] margin) {
    return between(axis -> first[axis] - margin[axis], axis -> last(axis) + margin[axis]);
  }

  /** Returns the box with so many fewer. */
  CellBox shrunk(int[] margin) {
    return between(axis -> first[axis] + margin[axis], axis -> last(axis) - margin[axis]);
  }

  /** Returns the least box that holds this one and another. */
  public CellBox union(CellBox other) {
    return between(
        axis -> Math.min(first[axis], other.first[axis]),
        axis -> Math.max(last(axis), other.last(axis)));
  }

  /** Returns the cells of the next level that hold these, given which axes it doubles. */
  public CellBox coarsened(boolean[] doubles) {
    return between(
        axis -> doubles[axis] ? first[axis] >> 1 : first[axis],
        axis -> doubles[axis] ? last(axis) >> 1 : last(axis));
  }

  /** Returns the least box around this one that is made of whole cells of the next level. */
  CellBox completed(boolean[] doubles) {
    return between(
        axis -> doubles[axis] ? first[axis] & ~1 : first[axis],
        axis -> doubles[axis] ? last(axis) | 1 : last(axis));
  }

  /** Returns the cells of the next level from which these are interpolated. */
  public CellBox sources(boolean[] doubles) {
    return between(
        axis -> doubles[axis] ? Lagrange.firstSource(first[axis]) : first[axis],
        axis ->
            doubles[axis] ? Lagrange.firstSource(last(axis)) + Lagrange.POINTS - 1 : last(axis));
  }
}
