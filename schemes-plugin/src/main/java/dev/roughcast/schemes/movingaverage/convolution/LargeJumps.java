package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.fourier.Workspace;
import dev.roughcast.numerics.geometry.Offsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes the largest cells out of a noise before its transform, and adds them directly afterwards. A
 * transform rounds at 1e-16 of its largest input, which one jump of a heavy tail can make larger
 * than the field elsewhere. What stays is at most 4,096 times the size that about 16 cells within
 * each node's reach exceed, so a node keeps about 12 digits, and the direct sums cost at most 16
 * passes over the grid.
 */
final class LargeJumps {
  /** The 16 cells and the factor of 4,096 of the class's description. */
  private static final int PER_REACH = 16;

  private static final int SPARE_BITS = 12;

  /** A double whose stored exponent is e is below 2^(e - 1022). */
  private static final int BIAS = 1022;

  /** The quick test reads this many rows before it may give up. */
  private static final int LEAST_ROWS = 8;

  private record Jump(int i, int j, int k, double size) {}

  private final PaddedGrid far;
  private final Offsets reach;
  private final List<Jump> jumps = new ArrayList<>();
  private final int[] exponents = new int[2048];
  private final double[] largest;

  LargeJumps(PaddedGrid far) {
    this.far = far;
    reach = new Offsets(far.margin());
    largest = new double[far.length(1) * far.length(2)];
  }

  /** Removes them from one part of a loaded workspace. */
  void extract(Workspace workspace, int part) {
    jumps.clear();
    int width = far.length(0);
    double allowed = Math.min(0.5, (double) PER_REACH / reach.count()) * far.size();
    if (mild(workspace, part, allowed)) {
      return;
    }
    Arrays.fill(exponents, 0);
    for (int r = 0; r < largest.length; r++) {
      largest[r] = count(workspace.row(part, r % far.length(1), r / far.length(1)), width);
    }
    int exponent = exponents.length - 1;
    for (long above = exponents[exponent];
        above <= allowed && exponent > 0;
        above += exponents[exponent]) {
      exponent--;
    }
    double limit = exponent == 0 ? 0 : Math.scalb(1.0, exponent - BIAS + SPARE_BITS);
    for (int r = 0; r < largest.length; r++) {
      int j = r % far.length(1);
      int k = r / far.length(1);
      double[] row = workspace.row(part, j, k);
      for (int i = 0; largest[r] > limit && i < width; i++) {
        if (Math.abs(row[i]) > limit) {
          jumps.add(
              new Jump(i - far.margin()[0], j - far.margin()[1], k - far.margin()[2], row[i]));
          row[i] = 0;
        }
      }
    }
  }

  /**
   * Returns whether so many cells are near the largest that none need be taken out, which is quick
   * to tell.
   */
  private boolean mild(Workspace workspace, int part, double allowed) {
    int width = far.length(0);
    double top = 0;
    for (int r = 0; r < largest.length; r++) {
      top = top(workspace.row(part, r % far.length(1), r / far.length(1)), width, top);
    }
    double level = Math.scalb(top, -SPARE_BITS);
    long above = 0;
    // A heavy tail has too few such cells from the start.
    for (int r = 0;
        r < largest.length
            && above <= allowed
            && (r < LEAST_ROWS || (double) above >= allowed * r / largest.length / 2);
        r++) {
      double[] row = workspace.row(part, r % far.length(1), r / far.length(1));
      for (int i = 0; i < width; i++) {
        above += Math.abs(row[i]) > level ? 1 : 0;
      }
    }
    return above > allowed;
  }

  private static double top(double[] row, int width, double before) {
    double top = before;
    for (int i = 0; i < width; i++) {
      if (Math.abs(row[i]) > top) {
        top = Math.abs(row[i]);
      }
    }
    return top;
  }

  /** Counts a row's binary exponents, and returns a number that no size in it exceeds. */
  private double count(double[] row, int width) {
    int top = 0;
    for (int i = 0; i < width; i++) {
      int exponent = (int) (Double.doubleToRawLongBits(row[i]) >>> 52) & 0x7ff;
      exponents[exponent]++;
      top = Math.max(top, exponent);
    }
    return Math.scalb(1.0, top - BIAS);
  }

  /** Adds their share to one part of the filtered workspace. */
  void addTo(Workspace workspace, int part, double[] weights) {
    Grid grid = far.grid();
    int[] half = far.margin();

    for (Jump jump : jumps) {
      int from = Math.max(0, jump.i - half[0]);
      int to = Math.min(grid.points(0) - 1, jump.i + half[0]);
      for (int k = Math.max(0, jump.k - half[2]);
          k <= Math.min(grid.points(2) - 1, jump.k + half[2]);
          k++) {
        for (int j = Math.max(0, jump.j - half[1]);
            j <= Math.min(grid.points(1) - 1, jump.j + half[1]);
            j++) {
          double[] row = workspace.row(part, half[1] + j, half[2] + k);
          int first = reach.index(-jump.i, j - jump.j, k - jump.k);
          for (int i = from; i <= to; i++) {
            row[i] += jump.size * weights[first + i];
          }
        }
      }
    }
  }
}
