package dev.roughcast.numerics.geometry;

import java.util.Arrays;

/** Finds the pairs of places within a distance, through cells of that width. */
public final class ClosePairs {
  /** Receives each pair once. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes two places' positions, and the lag from the second to the first. */
    void pair(int a, int b, double x, double y, double z);
  }

  private ClosePairs() {}

  /** Visits every pair that is at most this far apart. */
  public static void forEach(Places places, double distance, Visitor visitor) {
    int[] counts = new int[3];
    Arrays.setAll(counts, axis -> cellCount(places, axis, distance));
    int[] cells = cells(places, counts);
    // A counting sort by cell, after which a cell's places run from starts[cell] to starts[cell +
    // 1].
    int[] starts = new int[counts[0] * counts[1] * counts[2] + 2];
    Arrays.stream(cells).forEach(cell -> starts[cell + 2]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] order = new int[cells.length];
    for (int i = 0; i < cells.length; i++) {
      order[starts[cells[i] + 1]++] = i;
    }
    Places sorted = places.select(order);
    for (int a = 0; a < order.length; a++) {
      int i = cells[order[a]] % counts[0];
      int j = cells[order[a]] / counts[0] % counts[1];
      int k = cells[order[a]] / counts[0] / counts[1];
      for (int z = k; z <= Math.min(k + 1, counts[2] - 1); z++) {
        for (int y = Math.max(0, j - 1); y <= Math.min(j + 1, counts[1] - 1); y++) {
          int row = (z * counts[1] + y) * counts[0];
          scan(
              sorted,
              order,
              a,
              Math.max(a + 1, starts[row + Math.max(0, i - 1)]),
              starts[row + Math.min(i + 2, counts[0])],
              distance * distance,
              visitor);
        }
      }
    }
  }

  /** Cells are wider than the distance, even after rounding, and no more in all than the places. */
  private static int cellCount(Places places, int axis, double distance) {
    double most = Math.pow(places.size(), 1.0 / places.dimension());
    return (int) Math.max(1, Math.min(most, places.extent(axis) / distance * (1 - 1e-9)));
  }

  /** Returns the cell of each place, numbered with x fastest. */
  private static int[] cells(Places places, int[] counts) {
    int[] cells = new int[places.size()];
    for (int axis = 2; axis >= 0; axis--) {
      double[] coordinates = places.axis(axis);
      double low = Arrays.stream(coordinates).min().orElse(0);
      double extent = places.extent(axis);
      for (int i = 0; i < cells.length; i++) {
        double position = counts[axis] == 1 ? 0 : (coordinates[i] - low) / extent * counts[axis];
        cells[i] = cells[i] * counts[axis] + (int) Math.min(counts[axis] - 1, position);
      }
    }
    return cells;
  }

  private static void scan(
      Places sorted, int[] order, int a, int from, int to, double limit, Visitor visitor) {
    for (int b = from; b < to; b++) {
      double x = sorted.x()[a] - sorted.x()[b];
      double y = sorted.y()[a] - sorted.y()[b];
      double z = sorted.z()[a] - sorted.z()[b];
      if (x * x + y * y + z * z <= limit) {
        visitor.pair(order[a], order[b], x, y, z);
      }
    }
  }
}
