package dev.roughcast.numerics.geometry;

/**
 * The lattice offsets j with |j| at most {@code half} on each of three axes, numbered with x
 * fastest. Offset -j has the number {@code count() - 1} minus that of j.
 */
public record Offsets(int[] half) {
  /** Returns the number of offsets along an axis. */
  public int width(int axis) {
    return 2 * half[axis] + 1;
  }

  /** Returns the number of offsets. */
  public int count() {
    return Math.multiplyExact(Math.multiplyExact(width(0), width(1)), width(2));
  }

  /** Returns the number of an offset. */
  public int index(int i, int j, int k) {
    return ((k + half[2]) * width(1) + j + half[1]) * width(0) + i + half[0];
  }

  /** Returns the offset that has this number. */
  public int[] offset(int index) {
    return new int[] {
      index % width(0) - half[0],
      index / width(0) % width(1) - half[1],
      index / width(0) / width(1) - half[2]
    };
  }

  /** Returns whether an offset is among these. */
  public boolean contains(int i, int j, int k) {
    return Math.abs(i) <= half[0] && Math.abs(j) <= half[1] && Math.abs(k) <= half[2];
  }
}
