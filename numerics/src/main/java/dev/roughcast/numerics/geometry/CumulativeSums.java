package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Grid;
import java.util.Arrays;

/** A field that is 0 on a grid's lower faces, from its increment over each cell between nodes. */
public record CumulativeSums(Grid grid) {

  /** Returns the cells' centres; an axis of one node gets one cell, which is not used. */
  public Grid cells() {
    int[] counts = new int[grid.dimension()];
    double[] min = new double[counts.length];
    double[] spacing = new double[counts.length];
    Arrays.setAll(counts, axis -> Math.max(1, grid.points(axis) - 1));
    Arrays.setAll(spacing, grid::spacing);
    Arrays.setAll(min, axis -> grid.coordinate(axis, 0) + spacing[axis] / 2);
    return Grid.spaced(min, spacing, counts);
  }

  /** Sets each node to a factor times the sum of the increments below it on every axis. */
  public void fill(double[] increments, double factor, double[] values) {
    int width = grid.points(0);
    int height = grid.points(1);
    int layer = width * height;
    Arrays.fill(values, 0);
    int cell = 0;
    for (int k = grid.dimension() > 2 ? 1 : 0; k < grid.points(2); k++) {
      for (int j = grid.dimension() > 1 ? 1 : 0; j < height; j++) {
        int row = k * layer + j * width;
        double sum = 0;
        for (int i = 1; i < width; i++) {
          sum += factor * increments[cell++];
          values[row + i] = sum + (j > 0 ? values[row + i - width] : 0);
        }
      }
    }
    for (int i = layer; i < values.length; i++) {
      values[i] += values[i - layer];
    }
  }
}
