package dev.roughcast.inference.data;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.geometry.Places;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The rows of a table that a field's values came from, whose other columns may be covariates. */
record ListedRows(PlaceColumns columns, int[] rows, int value) {
  /**
   * Returns a drift's terms in the order of the field's values, which on a grid is not the rows'.
   */
  double[][] terms(Drift drift, ObservedField data, Places places) {
    drift.requireWithout(columns.columns(), value);
    int[] ordered = data.domain().grid().map(this::inOrderOf).orElse(rows);
    return drift.atRows(columns.columns(), ordered, places);
  }

  private int[] inOrderOf(Grid grid) {
    Places places = Places.of(columns.sites(rows));
    long[] nodes = new long[rows.length];
    for (int axis = grid.dimension() - 1; axis >= 0; axis--) {
      for (int i = 0; i < rows.length; i++) {
        nodes[i] =
            nodes[i] * grid.points(axis)
                + Math.round(
                    (places.axis(axis)[i] - grid.coordinate(axis, 0)) / grid.spacing(axis));
      }
    }
    return IntStream.range(0, rows.length)
        .boxed()
        .sorted(Comparator.comparingLong(i -> nodes[i]))
        .mapToInt(i -> rows[i])
        .toArray();
  }
}
