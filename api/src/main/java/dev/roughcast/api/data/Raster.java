package dev.roughcast.api.data;

import dev.roughcast.api.domain.Grid;

/**
 * Values on a grid, as a data file holds them.
 *
 * @param grid the pixels' centres
 * @param values in the grid's order, with NaN where one is missing; do not change them
 * @param placed whether the file gave coordinates; if not, the grid starts at 0 with steps of 1
 */
public record Raster(Grid grid, double[] values, boolean placed) {}
