package dev.roughcast.api.data;

import dev.roughcast.api.domain.Grid;

/** Values on a grid, as a data file holds them. */
public final class Raster {
  private final Grid grid;
  private final double[] values;
  private final boolean placed;

  /** Makes a raster that keeps the array. */
  public Raster(Grid grid, double[] values, boolean placed) {
    this.grid = grid;
    this.values = values;
    this.placed = placed;
  }

  /** Returns the pixels' centres. */
  public Grid grid() {
    return grid;
  }

  /** Returns the values in the grid's order, with NaN where one is missing; do not change them. */
  public double[] values() {
    return values;
  }

  /** Returns whether the file gave coordinates; if not, the grid starts at 0 with steps of 1. */
  public boolean placed() {
    return placed;
  }
}
