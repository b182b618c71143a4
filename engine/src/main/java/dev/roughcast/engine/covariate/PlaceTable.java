package dev.roughcast.engine.covariate;

import dev.roughcast.api.Arguments;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import java.util.Arrays;

/**
 * A table whose rows are places.
 *
 * @param places those of all its rows, with NaN for a coordinate that is missing
 */
public record PlaceTable(Columns columns, Places places) {
  /** Takes a table, and the keys beside it that may name the columns of its coordinates. */
  public static PlaceTable of(Columns columns, Arguments keys, int dimension) {
    double[][] axes = new double[3][];
    Arrays.setAll(
        axes,
        axis ->
            axis < dimension
                ? columns.table().numbers(columns.axis(keys, axis))
                : new double[columns.table().rows()]);
    return new PlaceTable(columns, new Places(dimension, axes[0], axes[1], axes[2]));
  }
}
