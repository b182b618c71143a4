package dev.roughcast.inference.data;

import dev.roughcast.support.table.Columns;
import java.util.function.BiFunction;

/**
 * A column that an estimator chooses for itself: one of several variables, or a column of classes.
 *
 * @param key the key that names it, to which a problem is laid
 * @param read gives a number for each row, or NaN, from the table and the column's position
 */
public record ChosenColumn(String key, String name, BiFunction<Columns, Integer, double[]> read) {
  /** Returns a column of numbers. */
  public static ChosenColumn ofNumbers(String key, String name) {
    return new ChosenColumn(key, name, (columns, column) -> columns.table().numbers(column));
  }

  /** Returns its position, which must not be a coordinate's. */
  int among(PlaceColumns places) {
    int column = places.columns().find(key, name);
    for (int axis = 0; axis < places.axes().length; axis++) {
      if (places.axes()[axis] == column) {
        throw places.columns().twoRoles(column, places.meaning().name(axis), key);
      }
    }
    return column;
  }
}
