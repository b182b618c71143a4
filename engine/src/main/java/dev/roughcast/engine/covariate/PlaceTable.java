package dev.roughcast.engine.covariate;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.CoordinateColumns;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A table whose rows are places.
 *
 * @param rows those that count
 * @param places theirs, in the same order
 */
public record PlaceTable(Columns columns, int[] rows, Places places) {
  private static final Parameter<String> VALUE = Parameter.text("value", "the column of the data");

  /** Takes a table with a row for each site. */
  public static PlaceTable ofSites(Columns columns, Sites sites) {
    return new PlaceTable(
        columns, IntStream.range(0, columns.table().rows()).toArray(), Places.of(sites));
  }

  /**
   * Takes the rows of a table of data that have a place and a value, given the keys beside its
   * file.
   */
  public static PlaceTable ofData(Columns columns, Arguments keys) {
    int dimension = keys.context().dimension();
    Table table = columns.table();
    double[][] axes = new double[3][];
    Arrays.setAll(
        axes,
        axis ->
            axis < dimension
                ? CoordinateColumns.of(columns, keys).values(axis)
                : new double[table.rows()]);
    String name = keys.find(VALUE).orElse(VALUE.name());
    double[] values =
        columns.has(name)
            ? table.numbers(columns.find(VALUE.name(), name))
            : new double[table.rows()];
    int[] rows =
        IntStream.range(0, table.rows())
            .filter(row -> !Double.isNaN(values[row] + axes[0][row] + axes[1][row] + axes[2][row]))
            .toArray();
    return new PlaceTable(
        columns, rows, new Places(dimension, axes[0], axes[1], axes[2]).select(rows));
  }
}
